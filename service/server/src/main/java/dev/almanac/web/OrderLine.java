package dev.almanac.web;

import dev.almanac.proto.Wire;
import dev.almanac.v1.OrderCheck;
import dev.almanac.v1.Rejection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What CheckOrder says of a market order in an option or a spread, in words. */
public record OrderLine(String symbol, boolean accepted, List<String> reasons, String doubts) {
  static OrderLine of(OrderCheck check) {
    return new OrderLine(
        check.getSymbol(),
        check.getAccepted(),
        check.getRejectionsList().stream().map(Rejection::getMessage).toList(),
        check.getDoubtsList().stream()
            .map(doubt -> Wire.shortName(doubt).toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", ")));
  }
}
