/**
 * Reads delimited text as vendors and spreadsheets write it. It settles encoding, separator, date
 * order and decimal mark from the file's own evidence, and refuses what that leaves open.
 */
package dev.almanac.tables;
