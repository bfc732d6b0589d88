/** A product's terms, each with the days and the reading for which it holds. */
package dev.almanac.product;
