package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Phase;
import dev.almanac.v1.Step;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** Where an instant lies in the Globex day. The fields are those of {@code GetSessionResponse}. */
public record SessionState(
    Instant time,
    LocalDate tradeDate,
    boolean open,
    Phase phase,
    Instant nextChangeTime,
    Phase nextPhase,
    List<Notice> notices,
    List<Step> steps) {}
