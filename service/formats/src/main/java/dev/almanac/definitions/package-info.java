/** Reads the exchange's definitions as a stream, keeping only the wanted products' instruments. */
package dev.almanac.definitions;
