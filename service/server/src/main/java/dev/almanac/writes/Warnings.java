package dev.almanac.writes;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The notices on one write, with at most twenty of each code. */
public final class Warnings {
  private static final int MAX_OF_A_KIND = 20;

  private final List<Notice> kept = new ArrayList<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  @FormatMethod
  public void add(NoticeCode code, @FormatString String format, Object... args) {
    add(code.notice(format, args));
  }

  public void addOnce(Notice notice) {
    if (!kept.contains(notice)) {
      add(notice);
    }
  }

  void clear() {
    kept.clear();
    counts.clear();
  }

  List<Notice> notices() {
    List<Notice> notices = new ArrayList<>(kept);
    counts.forEach(
        (code, count) -> {
          if (count > MAX_OF_A_KIND) {
            notices.add(
                new Notice(code, "There are " + (count - MAX_OF_A_KIND) + " more like these."));
          }
        });
    return notices;
  }

  public void add(Notice notice) {
    if (counts.merge(notice.code(), 1, Integer::sum) <= MAX_OF_A_KIND) {
      kept.add(notice);
    }
  }
}
