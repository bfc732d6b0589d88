/** Commands for expiry day. */
package dev.almanac.cli.expiry;
