/**
 * Vendors' layouts, which data files describe, and the cutting of a file down to its table by one.
 */
package dev.almanac.layouts;
