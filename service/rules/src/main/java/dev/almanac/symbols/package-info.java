/** Symbols taken apart, in any vendor's spelling, before the rules say what they name. */
package dev.almanac.symbols;
