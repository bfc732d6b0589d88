/** The exchange's own word: compared with Almanac's answers, or turned into facts. */
package dev.almanac.exchange;
