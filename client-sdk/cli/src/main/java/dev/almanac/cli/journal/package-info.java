/** Commands that record, list and withdraw facts. */
package dev.almanac.cli.journal;
