/** Futures, option series, their underlyings, strikes and symbols. */
package dev.almanac.series;
