/** Recorded facts in memory, and the snapshots that readers take of them. */
package dev.almanac.journal;
