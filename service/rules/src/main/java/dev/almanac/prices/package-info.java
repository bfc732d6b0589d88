/** Finds the recorded price that a contract has on a day, and which month leads. */
package dev.almanac.prices;
