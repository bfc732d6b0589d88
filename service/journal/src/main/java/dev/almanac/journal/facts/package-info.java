/** The kinds of fact. Each states its own key, what it affects and its stored form. */
package dev.almanac.journal.facts;
