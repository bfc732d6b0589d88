/** Recorded facts: the append-only store, and the snapshots that readers take of it. */
package dev.almanac.journal;
