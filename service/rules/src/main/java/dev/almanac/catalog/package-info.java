/** Every product that a server knows, read from its YAML file. */
package dev.almanac.catalog;
