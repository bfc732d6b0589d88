/** Which futures a product has, when each is listed and when it ends. */
package dev.almanac.futures;
