/** What every command shares: the connection, common flags, output and errors. */
package dev.almanac.cli.frame;
