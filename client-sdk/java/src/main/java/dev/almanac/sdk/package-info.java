/** The Java client. Start with {@link dev.almanac.sdk.Almanac#builder}. */
package dev.almanac.sdk;
