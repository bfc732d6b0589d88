package dev.almanac.imports;

import com.google.protobuf.TextFormat;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.exchange.Definitions;
import dev.almanac.journal.Entry;
import dev.almanac.journal.store.Journal;
import dev.almanac.messages.FactMessages;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.ListFactsResponse;
import dev.almanac.writes.FactBatch;
import java.util.LinkedHashMap;
import java.util.Map;

/** The facts that a database has lost, as journal entries in protobuf's text format. */
public final class LostFacts {
  private static final String HEADING = "# Almanac: facts that the database lost";

  private LostFacts() {}

  /** Of several entries about one thing, only the last is kept. */
  public static String write(Journal.Receipt lost) {
    Map<Object, Entry> last = new LinkedHashMap<>();
    lost.entries().forEach(entry -> last.put(entry.fact().key(), entry));
    var entries = ListFactsResponse.newBuilder();
    last.values().stream()
        .filter(entry -> !entry.isRetraction() || lost.before().inForce(entry.fact()).isPresent())
        .forEach(entry -> entries.addEntries(FactMessages.entryInFull(entry, lost.after())));
    return HEADING + "\n" + TextFormat.printer().printToString(entries);
  }

  static boolean recognises(String text) {
    return text.startsWith(HEADING);
  }

  /** Gives the number of retractions, which an import cannot make. */
  static int read(String text, FactBatch batch) {
    var entries = ListFactsResponse.newBuilder();
    try {
      TextFormat.merge(text, entries);
    } catch (TextFormat.ParseException e) {
      throw Refusal.Reason.INVALID_FILE.because("Line %s is damaged.", e.getLine());
    }
    int retractions = 0;
    for (JournalEntry entry : entries.getEntriesList()) {
      if (entry.getRetraction()) {
        retractions++;
        batch
            .warnings()
            .add(
                NoticeCode.RETRACT_BY_HAND,
                "The lost revision %s withdrew this, so retract it again: %s.",
                entry.getRevision(),
                TextFormat.printer()
                    .emittingSingleLine(true)
                    .printToString(entry.getFact())
                    .strip());
      } else {
        Definitions.at(
            "Fact " + entry.getFactId(), () -> FactMessages.addTo(batch, entry.getFact()));
      }
    }
    return retractions;
  }
}
