package dev.almanac.sdk;

import dev.almanac.v1.Step;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * When the lead month changes, and which future leads between. The fields are those of {@code
 * ListRollsResponse}.
 */
public record RollSchedule(List<Change> rolls, List<Lead> periods, List<Step> steps) {
  /** One future takes the lead from another. */
  public record Change(
      LocalDate rollDate,
      String from,
      String to,
      String fromId,
      String toId,
      Instant fromLastTradeTime,
      boolean recorded) {}

  /** Days with one lead month and one nearest future, both ends included. */
  public record Lead(
      LocalDate firstDate,
      LocalDate lastDate,
      String lead,
      String front,
      String leadId,
      String frontId) {}
}
