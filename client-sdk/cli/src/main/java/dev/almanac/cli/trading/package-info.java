/** Commands on limits, trading status, orders and positions. */
package dev.almanac.cli.trading;
