/** Business Days, closures and Globex sessions. */
package dev.almanac.calendar;
