package dev.almanac.rpc.service;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.answer.Notice;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.journal.Caches;
import dev.almanac.messages.Messages;
import dev.almanac.product.Family;
import dev.almanac.product.Product;
import dev.almanac.rpc.call.Read;
import dev.almanac.series.OtherExpiry;
import dev.almanac.series.SeriesLists;
import dev.almanac.v1.ListOptionSeriesResponse;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Each month's series as they go on the wire, so that a range that was never asked for is a few
 * copies. Messages that follow one another on the wire are one message.
 */
public final class SerializedSeries {
  // A century of one product under one reading takes about 6 MB.
  private static final long MAX_BYTES = 16 << 20;
  private static final int BYTES_PER_ITEM = 40;

  /** What a list selects a series by, and where its bytes lie. */
  private record Item(int expiryDayOfMonth, Family family, boolean doubted, int start, int end) {}

  private record Month(ByteBuffer bytes, List<Item> items, List<OtherExpiry> otherExpiries) {}

  /** The month is a count, as YearMonth's own hashes collide. */
  private record Key(Engine.SeriesVersion version, long month) {}

  private final Cache<Key, Month> months;

  public SerializedSeries(Caches caches) {
    months =
        caches.ofWeight(
            MAX_BYTES,
            (key, month) -> month.bytes().capacity() + BYTES_PER_ITEM * (4 + month.items().size()));
  }

  /** One page of a range. Not thread-safe. */
  static final class Page {
    private final List<ByteBuffer> runs = new ArrayList<>();
    private final List<OtherExpiry> otherExpiries = new ArrayList<>();
    private long lastMonth;
    private int length;
    private int doubted;
    private int matched;

    /**
     * Returns the other reading's expiries in the whole range, as far as a notice would name them.
     */
    List<OtherExpiry> otherExpiries() {
      return otherExpiries;
    }

    /** Serialized series cannot give up a doubt that they share. */
    boolean mayShareADoubt() {
      return doubted > 1;
    }

    boolean hasMoreAfter(Read read) {
      return matched > (long) read.position() + read.pageSize();
    }

    /** The whole response, given all of it but the series. */
    byte[] followedBy(ListOptionSeriesResponse rest) {
      byte[] end = rest.toByteArray();
      ByteBuffer response = ByteBuffer.allocate(length + end.length);
      runs.forEach(response::put);
      return response.put(end).array();
    }

    private void noteAll(List<OtherExpiry> expiries, DateRange range, Set<Family> families) {
      for (OtherExpiry other : expiries) {
        if (range.contains(other.date()) && families.contains(other.family())) {
          otherExpiries.add(other);
        }
      }
    }

    private void add(long month, ByteBuffer bytes, Item item) {
      ByteBuffer last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (last != null && month == lastMonth && last.limit() == item.start()) {
        last.limit(item.end());
      } else {
        runs.add(bytes.duplicate().position(item.start()).limit(item.end()));
      }
      lastMonth = month;
      length += item.end() - item.start();
      doubted += item.doubted() ? 1 : 0;
    }
  }

  /** The same series, in the same order, as {@link SeriesLists#expiringIn}. */
  Page page(Read read, Product product, DateRange range, Set<Family> families) {
    View view = read.view();
    Engine.SeriesVersion version = view.seriesVersion(product);
    long firstMonth = range.first().getLong(ChronoField.PROLEPTIC_MONTH);
    long lastMonth = range.last().getLong(ChronoField.PROLEPTIC_MONTH);
    long end = (long) read.position() + read.pageSize();
    Page page = new Page();
    for (long count = firstMonth; count <= lastMonth; count++) {
      if (page.matched > end) {
        if (page.otherExpiries.size() > OtherExpiry.MAX_NAMED) {
          break;
        }
        page.noteAll(view.otherExpiries(product, monthOf(count)), range, families);
        continue;
      }
      Month month =
          months.get(
              new Key(version, count), key -> serialize(view, product, monthOf(key.month())));
      int firstDay = count == firstMonth ? range.first().getDayOfMonth() : 1;
      int lastDay = count == lastMonth ? range.last().getDayOfMonth() : 31;
      for (Item item : month.items()) {
        if (item.expiryDayOfMonth() >= firstDay
            && item.expiryDayOfMonth() <= lastDay
            && families.contains(item.family())) {
          if (page.matched >= read.position() && page.matched < end) {
            page.add(count, month.bytes(), item);
          }
          page.matched++;
        }
      }
      page.noteAll(month.otherExpiries(), range, families);
    }
    return page;
  }

  public Cache<?, ?> cache() {
    return months;
  }

  private static YearMonth monthOf(long count) {
    return YearMonth.of(0, 1).plusMonths(count);
  }

  private static Month serialize(View view, Product product, YearMonth month) {
    SharedNotices shared = SharedNotices.of(product.notices(), Stream.empty());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<Item> items = new ArrayList<>();
    for (OptionSeries series : view.listings(product).months().apply(month)) {
      int start = bytes.size();
      bytes.writeBytes(
          ListOptionSeriesResponse.newBuilder()
              .addSeries(Messages.series(series, Trail.OFF, shared))
              .build()
              .toByteArray());
      items.add(
          new Item(
              series.expiryDate().getDayOfMonth(),
              series.family(),
              series.notices().stream().anyMatch(Notice::isUnconfirmed),
              start,
              bytes.size()));
    }
    return new Month(
        ByteBuffer.wrap(bytes.toByteArray()),
        List.copyOf(items),
        view.otherExpiries(product, month));
  }
}
