/** The {@code almanac} command. */
package dev.almanac.cli;
