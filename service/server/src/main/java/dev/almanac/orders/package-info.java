/** The day's sheet, and CheckOrder on top of it. */
package dev.almanac.orders;
