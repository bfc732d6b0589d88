package dev.almanac.rpc.stream;

import java.time.Duration;

/**
 * How many streams may be open, how often an idle one hears a heartbeat, and how long a reader may
 * take nothing before it is ended.
 */
public record StreamLimits(int maxOpen, Duration heartbeat, Duration stall) {}
