/** Expiry day: the fixing, exercise, assignment and final settlement. */
package dev.almanac.expiry;
