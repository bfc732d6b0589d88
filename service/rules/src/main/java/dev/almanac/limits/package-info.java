/** Price limit levels, and the prices that they are measured from. */
package dev.almanac.limits;
