/** Which tokens may read and write, on the gRPC port and the web page alike. */
package dev.almanac.access;
