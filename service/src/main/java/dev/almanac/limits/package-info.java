/** Price limit levels, the trading day's states, and checks on orders and positions. */
package dev.almanac.limits;
