/** The commands that follow the exchange's feed, and that watch the followers. */
package dev.almanac.cli.feeds;
