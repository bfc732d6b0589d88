/** The grpc-java server: its port, threads, tokens and size limits. */
package dev.almanac.rpc.host;
