package dev.almanac.rpc.call;

import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.type.Date;
import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.product.Product;
import dev.almanac.v1.Basis;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** One read in progress: the view that it answers from, and how its caller wants the answer. */
public record Read(View view, boolean explain, Paging paging, int position) {

  // A page of messages ends early once it is this large, as one fact can name 50,000 strikes.
  private static final int FULL_PAGE_BYTES = 1 << 20;

  /** Some items, and the token for those after them. */
  public record Page<T>(List<T> items, String nextToken) {
    public <R> List<R> map(Function<T, R> mapper) {
      return items.stream().map(mapper).toList();
    }
  }

  /** A fresh trail, which records only if steps were asked for. */
  public Trail trail() {
    return explain ? Trail.recording() : Trail.OFF;
  }

  public LocalDate dateOrToday(boolean present, Date date) {
    return present ? Fields.date(date, "date") : view.today();
  }

  public Instant timeOrNow(boolean present, Timestamp time) {
    return present ? Fields.time(time, "time") : view.now();
  }

  public Product product(String code) {
    return view.catalog().product(Fields.requiredText(code, "product"));
  }

  public Basis basis() {
    return basis(List.of());
  }

  public Basis basis(List<Notice> notices) {
    return Messages.basis(view, notices);
  }

  public <T> Page<T> page(Stream<T> all) {
    return page(all.skip(position), items -> position + items.size());
  }

  public int pageSize() {
    return paging.size();
  }

  /** The token for the page after a full one. */
  public String nextPageToken() {
    return paging.token(view, position + pageSize());
  }

  /** Pages a list that can start at a position by itself, and says where the next page starts. */
  public <T> Page<T> page(Stream<T> rest, ToIntFunction<List<T>> nextPosition) {
    int size = paging.size();
    List<T> page = new ArrayList<>();
    long bytes = 0;
    for (Iterator<T> items = rest.limit(size + 1L).iterator(); items.hasNext(); ) {
      if (page.size() == size || bytes > FULL_PAGE_BYTES) {
        return new Page<>(page, paging.token(view, nextPosition.applyAsInt(page)));
      }
      T item = items.next();
      page.add(item);
      bytes += item instanceof Message message ? message.getSerializedSize() : 0;
    }
    return new Page<>(page, "");
  }
}
