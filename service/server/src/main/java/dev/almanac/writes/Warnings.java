package dev.almanac.writes;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import dev.almanac.answer.Notice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Notices on a write, kept to a number that someone will read. */
public final class Warnings {
  private static final int MAX_OF_A_KIND = 20;

  private final List<Notice> kept = new ArrayList<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  @FormatMethod
  public void add(String code, @FormatString String format, Object... args) {
    if (counts.merge(code, 1, Integer::sum) <= MAX_OF_A_KIND) {
      kept.add(Notice.of(code, format, args));
    }
  }

  public void addOnce(Notice notice) {
    if (!kept.contains(notice)) {
      add(notice.code(), "%s", notice.message());
    }
  }

  List<Notice> notices() {
    List<Notice> notices = new ArrayList<>(kept);
    counts.forEach(
        (code, count) -> {
          if (count > MAX_OF_A_KIND) {
            notices.add(Notice.of(code, "There are %s more like these.", count - MAX_OF_A_KIND));
          }
        });
    return notices;
  }
}
