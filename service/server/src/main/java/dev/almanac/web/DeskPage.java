package dev.almanac.web;

import dev.almanac.answer.Doubt;
import dev.almanac.answer.Evidence;
import dev.almanac.engine.DefinitionsDue;
import dev.almanac.engine.PricesDue;
import dev.almanac.engine.View;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.Entry;
import dev.almanac.journal.Revision;
import dev.almanac.journal.Snapshot;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractId;
import dev.almanac.trading.TradingStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * One screen for a desk: whether each product that it uses is ready, the unready first, and the
 * latest writes.
 */
public record DeskPage(
    List<PageContext.ProductChoice> products,
    List<PageContext.Choice> readings,
    List<Row> rows,
    List<Write> writes) {
  private static final int WRITES = 10;

  /** One product. It is ready if it has no problem. */
  public record Row(
      String code,
      String link,
      Optional<StatusLine> status,
      String feed,
      String definitions,
      List<Problem> problems) {}

  /** Something that needs attention, and the command that mends it or says more. */
  public record Problem(String sentence, String command) {}

  /** A revision, and who made it. */
  public record Write(long revision, String time, String author, String reason, String what) {}

  static DeskPage of(PageContext frame) {
    View view = frame.view();
    List<Product> inUse = new DefinitionsDue(view).productsInUse();
    List<Row> rows =
        view.catalog().products().stream()
            .filter(
                product ->
                    inUse.contains(product) || !view.snapshot().feeds(product.code()).isEmpty())
            .map(product -> row(frame.of(product)))
            .sorted(Comparator.comparing(row -> row.problems().isEmpty()))
            .toList();
    return new DeskPage(
        frame.products("/", ""),
        frame.readings("/desk?"),
        rows,
        LongStream.iterate(view.snapshot().number(), number -> number > 0, number -> number - 1)
            .limit(WRITES)
            .mapToObj(number -> write(view.snapshot(), number))
            .toList());
  }

  private static Row row(PageContext frame) {
    View view = frame.view();
    Product product = frame.product();
    String code = product.code();
    boolean followed = !view.snapshot().feeds(code).isEmpty();
    boolean silent = view.doubtsAtPresent(code).contains(Doubt.FEED_SILENT);
    Optional<TradingStatus> status = StatusLine.now(view, product);
    List<Problem> problems = new ArrayList<>();
    if (silent) {
      problems.add(new Problem("The feed is silent.", "almanac follow " + code));
    }
    if (new DefinitionsDue(view).isMissing(product, view.today())) {
      problems.add(
          new Problem(
              "No complete definitions are loaded for " + PageContext.day(view.today()) + ".",
              "almanac import secdef.dat --fresh --product " + code));
    }
    List<PriceKey> missing = new PricesDue(view).awaited(product);
    if (!missing.isEmpty()) {
      problems.add(
          new Problem(
              "Prices missing: " + missing.size() + ", such as " + missing.get(0).describe() + ".",
              "almanac missing " + code));
    }
    if (status.filter(one -> one.limits().evidence() == Evidence.CONTRADICTED).isPresent()) {
      problems.add(
          new Problem(
              "The lead month's limits rest on a suspect price.",
              "almanac status " + code + " --explain"));
    }
    Set<ContractId> disputed = view.disputed(product, view.today()).keySet();
    if (!disputed.isEmpty()) {
      problems.add(
          new Problem(
              "The exchange disagrees with the rules on "
                  + disputed.stream()
                      .map(
                          id ->
                              (!id.isFuture() && id.code().root().equals(code) ? "./" : "")
                                  + id.code().symbol())
                      .collect(Collectors.joining(", "))
                  + ".",
              "almanac facts --type disagreement"));
    }
    return new Row(
        code,
        frame.home(),
        status.map(StatusLine::of),
        !followed ? "none" : silent ? "silent" : "live",
        frame.definitions(),
        problems);
  }

  private static Write write(Snapshot snapshot, long number) {
    Revision revision = snapshot.at(number).revision();
    int facts = snapshot.at(number).entryCount() - snapshot.at(number - 1).entryCount();
    Entry first = snapshot.entriesOf(number).findFirst().orElseThrow();
    return new Write(
        number,
        PageContext.time(revision.recordedAt()),
        revision.provenance().author(),
        revision.provenance().reason(),
        (revision.provenance().undoes() != 0
                ? "Undid revision " + revision.provenance().undoes() + ", of "
                : first.isRetraction() ? "Withdrew " : "Recorded ")
            + first.fact().describe()
            + (facts > 1 ? ", and " + (facts - 1) + " more" : ""));
  }
}
