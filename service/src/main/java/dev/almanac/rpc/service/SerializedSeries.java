package dev.almanac.rpc.service;

import com.github.benmanes.caffeine.cache.Cache;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.almanac.answer.Notice;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.messages.Messages;
import dev.almanac.product.Family;
import dev.almanac.product.Product;
import dev.almanac.series.Listings;
import dev.almanac.series.OptionSeries;
import dev.almanac.v1.ListOptionSeriesResponse;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Each month's series as messages that are serialized already, so that a range that was never asked
 * for is mostly copied. A month's bytes lie together, which spares the processor's cache.
 */
public final class SerializedSeries {
  // A century of one product under one reading takes about 6 MB.
  private static final long MAX_BYTES = 16 << 20;
  private static final int BYTES_PER_ITEM = 60;

  /** A series' message, with what a list selects it by. */
  record Item(int expiryDayOfMonth, Family family, boolean doubted, ByteString message) {}

  private record Key(Engine.SeriesVersion version, YearMonth month) {}

  private final Cache<Key, List<Item>> months =
      Engine.cacheBuilder()
          .maximumWeight(MAX_BYTES)
          .<Key, List<Item>>weigher(
              (key, items) ->
                  BYTES_PER_ITEM
                      + items.stream()
                          .mapToInt(item -> BYTES_PER_ITEM + item.message().size())
                          .sum())
          .build();

  /** The same series, in the same order, as {@link Listings#expiringIn}. */
  Stream<Item> expiringIn(View view, Product product, DateRange range) {
    Engine.SeriesVersion version = view.seriesVersion(product);
    return range
        .months()
        .mapMulti(
            (month, sink) -> {
              int first =
                  month.equals(YearMonth.from(range.first())) ? range.first().getDayOfMonth() : 1;
              int last =
                  month.equals(YearMonth.from(range.last()))
                      ? range.last().getDayOfMonth()
                      : month.lengthOfMonth();
              for (Item item :
                  months.get(
                      new Key(version, month),
                      key -> serialize(product, view.listings(product).months().apply(month)))) {
                if (item.expiryDayOfMonth() >= first && item.expiryDayOfMonth() <= last) {
                  sink.accept(item);
                }
              }
            });
  }

  /** On the wire, an unknown field with the list's number is the list. */
  static UnknownFieldSet asSeriesField(List<Item> items) {
    UnknownFieldSet.Field.Builder field = UnknownFieldSet.Field.newBuilder();
    items.forEach(item -> field.addLengthDelimited(item.message()));
    return UnknownFieldSet.newBuilder()
        .addField(ListOptionSeriesResponse.SERIES_FIELD_NUMBER, field.build())
        .build();
  }

  public Cache<?, ?> cache() {
    return months;
  }

  private static List<Item> serialize(Product product, List<OptionSeries> month) {
    SharedNotices shared = SharedNotices.of(product.notices(), Stream.empty());
    List<ByteString> messages =
        month.stream()
            .map(series -> Messages.series(series, Trail.OFF, shared).toByteString())
            .toList();
    ByteString block = ByteString.copyFrom(ByteString.copyFrom(messages).toByteArray());
    List<Item> items = new ArrayList<>(month.size());
    int start = 0;
    for (OptionSeries series : month) {
      int end = start + messages.get(items.size()).size();
      items.add(
          new Item(
              series.expiryDate().getDayOfMonth(),
              series.family(),
              series.notices().stream().anyMatch(Notice::isDoubt),
              block.substring(start, end)));
      start = end;
    }
    return items;
  }
}
