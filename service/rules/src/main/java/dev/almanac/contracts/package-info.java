/** Futures, series and options as values, and how each vendor writes them. */
package dev.almanac.contracts;
