/** Joins the catalog, the journal and the rules for reads, and caches what is costly to derive. */
package dev.almanac.engine;
