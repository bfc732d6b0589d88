/** The catalog: each product's terms, read from its YAML file. */
package dev.almanac.product;
