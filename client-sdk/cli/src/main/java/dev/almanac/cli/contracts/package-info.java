/** Commands on products, futures, series and symbols. */
package dev.almanac.cli.contracts;
