/** Checks on orders and positions. */
package dev.almanac.checks;
