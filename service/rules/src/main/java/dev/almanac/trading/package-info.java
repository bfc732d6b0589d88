/** The trading day: its states, halts and delayed openings, and the expiries that it defers. */
package dev.almanac.trading;
