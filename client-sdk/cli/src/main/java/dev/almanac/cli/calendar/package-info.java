/** Commands on Business Days and Globex sessions. */
package dev.almanac.cli.calendar;
