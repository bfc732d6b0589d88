/** Checks a write, warns of what looks mistyped, stores it, and reports what it moves. */
package dev.almanac.writes;
