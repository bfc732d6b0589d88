/** Reads the files that commands are given. */
package dev.almanac.cli.files;
