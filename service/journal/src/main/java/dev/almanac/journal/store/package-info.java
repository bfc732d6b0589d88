/** The append-only store on SQLite or PostgreSQL, and the following of other replicas. */
package dev.almanac.journal.store;
