/** Export of a whole journal to a file, and its restore. */
package dev.almanac.journal.backup;
