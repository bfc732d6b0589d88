/** Which option series a product has, when each is listed and ends, and its strikes. */
package dev.almanac.series;
