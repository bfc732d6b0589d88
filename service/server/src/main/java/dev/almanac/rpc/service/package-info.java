/** The services: each handler checks a request, calls the rules and writes their answer. */
package dev.almanac.rpc.service;
