package dev.almanac.cli.files;

import com.google.protobuf.Message;
import dev.almanac.cli.frame.Problem;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rows that become a request's lists, so that an item that the server refuses is named by line. */
public final class SentRows {
  private static final Pattern REFUSED_ITEM = Pattern.compile("(\\w+)\\[(\\d+)]: (.*)");

  private record Source(Path file, List<Long> lines) {}

  private final Map<String, Source> sourcesByField = new HashMap<>();

  /** Notes that the next item of the request's field comes from this row. */
  public void add(Path file, String field, long line) {
    sourcesByField
        .computeIfAbsent(field, unused -> new Source(file, new ArrayList<>()))
        .lines()
        .add(line);
  }

  /**
   * Sends a request that has nothing to refuse but this field's items. The server gives no index
   * for an only item.
   */
  public <Q extends Message, R extends Message> R sendOnly(
      String field, Almanac almanac, MethodDescriptor<Q, R> method, Q request) {
    try {
      return send(almanac, method, request);
    } catch (AlmanacException refusal) {
      Source source = sourcesByField.get(field);
      if (source == null
          || source.lines().size() > 1
          || !Set.of(
                  Status.Code.INVALID_ARGUMENT,
                  Status.Code.FAILED_PRECONDITION,
                  Status.Code.NOT_FOUND)
              .contains(refusal.code())) {
        throw refusal;
      }
      throw new Problem(
          source.file() + ": Line " + source.lines().get(0) + ": " + refusal.getMessage());
    }
  }

  public <Q extends Message, R extends Message> R send(
      Almanac almanac, MethodDescriptor<Q, R> method, Q request) {
    try {
      return almanac.calls().read(method, request);
    } catch (AlmanacException refusal) {
      Matcher item = REFUSED_ITEM.matcher(String.valueOf(refusal.getMessage()));
      Source source = item.matches() ? sourcesByField.get(item.group(1)) : null;
      if (source == null) {
        throw refusal;
      }
      long line = source.lines().get(Integer.parseInt(item.group(2)));
      throw new Problem(source.file() + ": Line " + line + ": " + item.group(3));
    }
  }
}
