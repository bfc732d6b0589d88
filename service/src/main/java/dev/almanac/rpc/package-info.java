/** The gRPC adapter: it checks requests, calls the rules, and writes their answers as messages. */
package dev.almanac.rpc;
