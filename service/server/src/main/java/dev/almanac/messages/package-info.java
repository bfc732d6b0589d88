/**
 * The rules' values as the API's messages and back, for the gRPC services and the web page alike.
 */
package dev.almanac.messages;
