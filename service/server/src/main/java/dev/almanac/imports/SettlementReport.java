package dev.almanac.imports;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;

import dev.almanac.answer.Refusal;
import dev.almanac.facts.PriceKey;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractCode;
import dev.almanac.tables.Notation;
import dev.almanac.writes.FactBatch;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * CME's fixed-width daily settlement report. Any column may be blank, so the settlement is found by
 * where it stands under the heading, whose widths have changed over the years.
 */
final class SettlementReport {
  private static final int HEAD_LENGTH = 4_000;
  private static final Pattern DATE =
      Pattern.compile("PRICES AS OF +(\\d{1,2})/(\\d{1,2})/(?:20)?(\\d\\d)\\b");
  private static final Pattern HEADING =
      Pattern.compile("(?m)^[ \\t]*STRIKE\\b.*?\\b(SETT(?:LE)?)\\b");
  private static final Pattern CONTRACT_MONTH =
      Pattern.compile("([A-Z]{3}) ?(?:20)?(\\d\\d)(?: .*)?");
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern PRICE = Pattern.compile("(\\d{0,9}\\.?\\d{1,9})[AB]?");
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

  private final FactBatch batch;
  private Optional<LocalDate> date = Optional.empty();
  private Optional<Product> section = Optional.empty();
  private int columnStart;
  private int columnEnd;
  private boolean preliminary;
  private int used;
  private int skipped;

  private SettlementReport(FactBatch batch) {
    this.batch = batch;
  }

  static boolean recognises(String text) {
    String head = text.substring(0, Math.min(text.length(), HEAD_LENGTH));
    return DATE.matcher(head).find() && HEADING.matcher(head).find();
  }

  /** Adds the catalog's futures, and returns the number of futures rows that it passed over. */
  static int read(String text, FactBatch batch, Notation notation) {
    SettlementReport report = new SettlementReport(batch);
    long number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      Importer.onLine(++number, () -> report.read(line));
    }
    notation.tell(
        "The prices under SETT are read as the settlements of " + report.used + " futures.");
    notation.tell(
        report.skipped
            + " left out: futures of other products, or with no price. The sections of options are"
            + " not read.");
    return report.skipped;
  }

  private void read(String line) {
    String content = line.strip();
    Matcher dated = DATE.matcher(line);
    Matcher heading = HEADING.matcher(line);
    Matcher month = CONTRACT_MONTH.matcher(content);
    if (dated.find()) {
      date = Optional.of(date(dated));
      preliminary = line.contains("PRELIM");
    } else if (heading.find()) {
      columnStart = heading.start(1);
      columnEnd = heading.end(1);
    } else if (month.matches() && content.contains("  ")) {
      section.ifPresentOrElse(product -> future(product, month, line), () -> skipped++);
    } else if (!content.isEmpty() && !content.startsWith("TOTAL") && !content.startsWith("MTH/")) {
      // A title, or a strike of an option section: either way the futures before it have ended.
      boolean options = content.matches(".*\\b(OPTIONS?|CALLS?|PUTS?)\\b.*");
      section = options ? Optional.empty() : batch.catalog().find(content.split("\\s", 2)[0]);
    }
  }

  private void future(Product product, Matcher label, String line) {
    int month = MONTHS.indexOf(label.group(1).replace("JLY", "JUL")) + 1;
    if (month == 0) {
      throw INVALID_FILE.because("%s is not a month.", Refusal.quote(label.group(1)));
    }
    String cell = settlementCell(line);
    Matcher price = PRICE.matcher(cell);
    if (cell.matches("-*|0*\\.?0+")) {
      skipped++;
    } else if (price.matches()) {
      ContractCode code =
          new ContractCode(
              product.code(), YearMonth.of(2000 + Integer.parseInt(label.group(2)), month));
      LocalDate day =
          date.orElseThrow(
              () -> INVALID_FILE.because("The report's date must come before its prices."));
      BigDecimal value = new BigDecimal(price.group(1));
      used++;
      if (preliminary) {
        batch.addPreliminaryPrice(day, code.id(), PriceKey.Kind.SETTLEMENT, value);
      } else {
        batch.addPrice(day, code.id(), PriceKey.Kind.SETTLEMENT, value);
      }
    } else {
      throw INVALID_FILE.because("The settlement %s is not a price.", Refusal.quote(cell));
    }
  }

  private String settlementCell(String line) {
    if (line.length() < columnEnd) {
      throw INVALID_FILE.because("The row is cut off before the end of its settlement.");
    }
    List<String> under =
        WORD.matcher(line)
            .results()
            .filter(word -> word.start() < columnEnd && word.end() > columnStart)
            .map(word -> word.group())
            .toList();
    return String.join(" ", under);
  }

  private static LocalDate date(Matcher parts) {
    try {
      return LocalDate.of(
          2000 + Integer.parseInt(parts.group(3)),
          Integer.parseInt(parts.group(1)),
          Integer.parseInt(parts.group(2)));
    } catch (DateTimeException e) {
      throw INVALID_FILE.because(
          "%s has no valid month, day and year.", Refusal.quote(parts.group()));
    }
  }
}
