/** The process: settings, start-up and shutdown under Quarkus, and the backup commands. */
package dev.almanac.server;
