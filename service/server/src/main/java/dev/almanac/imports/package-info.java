/** Turns operators' files into facts. */
package dev.almanac.imports;
