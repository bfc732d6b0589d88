package dev.almanac.rpc.stream;

import dev.almanac.answer.Trail;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.journal.Snapshot;
import dev.almanac.messages.Messages;
import dev.almanac.product.Family;
import dev.almanac.proto.Wire;
import dev.almanac.v1.ChangeType;
import dev.almanac.v1.Position;
import dev.almanac.v1.WatchOptionSeriesResponse;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A product's listed series, by id. */
public record SeriesTopic(String product, Set<Family> families)
    implements Topic<Map<String, dev.almanac.v1.OptionSeries>> {

  @Override
  public Frame<Map<String, dev.almanac.v1.OptionSeries>> frame(View view) {
    List<OptionSeries> listed =
        view.listedNow(view.catalog().product(product))
            .filter(series -> families.contains(series.family()))
            .toList();
    Map<String, dev.almanac.v1.OptionSeries> byId = new LinkedHashMap<>();
    listed.forEach(series -> byId.put(series.code().id(), Messages.series(series, Trail.OFF)));
    // Series leave at their last trade time, and join when the trade date rolls over.
    Instant rollover = view.globex().end(view.today());
    return new Frame<>(
        byId,
        listed.stream()
            .map(OptionSeries::lastTradeTime)
            .filter(rollover::isAfter)
            .findFirst()
            .orElse(rollover));
  }

  @Override
  public boolean isTouched(Snapshot before, Snapshot after) {
    return before.seriesVersion() != after.seriesVersion();
  }

  @Override
  public byte[] change(
      Optional<Map<String, dev.almanac.v1.OptionSeries>> held,
      Map<String, dev.almanac.v1.OptionSeries> state,
      Position position) {
    var message = heartbeat(position).toBuilder().setInitial(held.isEmpty());
    var before = held.orElse(Map.of());
    before.forEach(
        (id, series) -> {
          if (!state.containsKey(id)) {
            message.addChangesBuilder().setType(ChangeType.CHANGE_TYPE_REMOVED).setSeries(series);
          }
        });
    state.forEach(
        (id, series) -> {
          if (!series.equals(before.get(id))) {
            message
                .addChangesBuilder()
                .setType(
                    before.containsKey(id)
                        ? ChangeType.CHANGE_TYPE_CHANGED
                        : ChangeType.CHANGE_TYPE_ADDED)
                .setSeries(series);
          }
        });
    return message.build().toByteArray();
  }

  @Override
  public WatchOptionSeriesResponse heartbeat(Position position) {
    View view = position.view();
    return WatchOptionSeriesResponse.newBuilder()
        .setResumeToken(position.token())
        .setTime(Wire.time(view.now()))
        .setBasis(Messages.basis(view, List.of()))
        .build();
  }
}
