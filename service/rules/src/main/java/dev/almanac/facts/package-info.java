/** The vocabulary of what is recorded: prices and market events, and how rules ask for them. */
package dev.almanac.facts;
