/**
 * The order check, and the day's sheet that it reads. CheckOrder and the Java gate both call it. It
 * is no part of the SDK's interface, and may change in any release.
 */
package dev.almanac.sheet;
