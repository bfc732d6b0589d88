package dev.almanac.exchange;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.symbols.ContractId;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** All that one file says, and the contracts that it names. Not thread-safe. */
public final class Definitions {
  private static final int MAX_DEFINITIONS = 200_000;

  private final DefinitionFile file;
  private final List<InstrumentDefinition> all = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private final LocalDate date;

  /** The date is for records that have none of their own. */
  public Definitions(DefinitionFile file, Optional<LocalDate> given, View view) {
    this.file = file;
    LocalDate fallback = given.orElseGet(view::today);
    String unit = file.getLayout().equals("dbn") ? "Record " : "Line ";
    for (Definition fields :
        Fields.sized(file.getDefinitionsList(), 0, MAX_DEFINITIONS, "definitions")) {
      String place = unit + (fields.getPosition() > 0 ? fields.getPosition() : all.size() + 1);
      at(place, () -> all.add(InstrumentDefinition.of(fields, place, fallback, view)));
    }
    date =
        all.stream()
            .map(InstrumentDefinition::seenOn)
            .max(Comparator.naturalOrder())
            .orElse(fallback);
    if (!all.isEmpty()
        && given.isPresent()
        && !date.equals(view.calendar().tradeDates().nextOrSame(fallback))) {
      notices.add(
          NoticeCode.DATE_IGNORED.notice(
              "The file's own date, %s, is used in place of the one given.", date));
    }
    if (file.getLayout().equals("secdef")
        && all.stream().anyMatch(one -> one.symbol().leg().isPresent())) {
      notices.add(
          NoticeCode.UNCONFIRMED.notice(
              "No real option line of secdef.dat is in hand, so that its strike is the symbol's is"
                  + " unconfirmed."));
    }
    if (all.isEmpty()) {
      notices.add(
          NoticeCode.NO_INSTRUMENTS.notice(
              "The file has no future or option of the catalog's products."));
    }
  }

  public String layout() {
    return file.getLayout();
  }

  public int skipped() {
    return file.getSkipped();
  }

  /** The latest trade date that it speaks of. */
  public LocalDate date() {
    return date;
  }

  public List<Notice> notices() {
    return notices;
  }

  /**
   * Groups the definitions by future or series, in the file's order, so that each is derived once.
   */
  Map<ContractId, List<InstrumentDefinition>> byContract() {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                one -> one.symbol().contractId(), LinkedHashMap::new, Collectors.toList()));
  }

  /** Refuses the file for whatever the work refuses. */
  public static void at(String place, Runnable work) {
    try {
      work.run();
    } catch (Refusal refusal) {
      throw INVALID_FILE.because("%s: %s", place, refusal.sentence());
    }
  }
}
