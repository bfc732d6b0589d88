/** Server streams: what each follows, and the cursors that drive them. */
package dev.almanac.rpc.stream;
