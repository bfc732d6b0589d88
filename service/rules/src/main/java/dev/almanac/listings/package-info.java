/** When a contract is listed, and what is recorded of that and of its strikes. */
package dev.almanac.listings;
