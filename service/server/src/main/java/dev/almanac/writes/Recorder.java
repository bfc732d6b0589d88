package dev.almanac.writes;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.journal.Change;
import dev.almanac.journal.Corrections;
import dev.almanac.journal.Entry;
import dev.almanac.journal.Provenance;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.ClosureFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.journal.store.Journal;
import dev.almanac.product.Reading;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;

/**
 * Turns facts into a write: drops what is on record, refuses the impossible, reports the effect.
 */
public record Recorder(Engine engine) {

  /**
   * How to write, and under which reading to report what moves.
   *
   * @param expectedRevision nothing that has changed since may be changed again
   * @param callerGone true once nobody waits for the outcome
   */
  public record Request(
      Provenance provenance,
      boolean dryRun,
      Reading reading,
      Optional<Long> expectedRevision,
      BooleanSupplier callerGone) {}

  /** What a write did, or would do. */
  public record Outcome(
      long revision,
      int stored,
      int replaced,
      int unchanged,
      MovedContracts moves,
      List<Notice> notices) {}

  /** What a write changes in one snapshot, and how much of what it was given changes nothing. */
  record Plan(List<Change> changes, int unchanged) {}

  public Outcome record(FactBatch batch, Request request) {
    View view = engine.view(request.reading());
    if (request.provenance().fromFile()) {
      // A table of prices is how a desk corrects the exchange's definitions.
      boolean definitions = batch.listings().hasStatements();
      LongPredicate corrects =
          revision ->
              definitions
                  && view.snapshot()
                      .entriesOf(revision)
                      .noneMatch(entry -> entry.fact().kind() == FactKind.STATEMENT);
      batch.drop(fact -> keepsCorrection(fact, batch, view.snapshot(), corrects));
    }
    PriceWarnings.warn(batch, view);
    HaltWarnings.warn(batch, view);
    return write(
        request,
        batch.warnings(),
        snapshot -> RecordPlan.of(batch, snapshot, engine.journal()::giveWay));
  }

  /**
   * Records a feed's facts, but for those that are on record. With none, it waits for no other
   * write.
   */
  public Outcome recordNews(FactBatch batch, Request request) {
    View view = batch.view();
    batch.drop(
        fact ->
            view.snapshot().holds(fact)
                || Corrections.overrule(view.snapshot(), fact, revision -> true));
    if (batch.isEmpty()) {
      return outcome(view, view.snapshot().number(), List.of(), batch.size(), batch.warnings());
    }
    PriceWarnings.warn(batch, view);
    return write(request, batch.warnings(), snapshot -> RecordPlan.ofNews(batch, snapshot));
  }

  /** Retracts whichever facts a function finds in force. */
  public Outcome retractAll(Function<Snapshot, List<Fact>> facts, Request request) {
    return write(
        request,
        new Warnings(),
        snapshot ->
            new Plan(
                facts.apply(snapshot).stream().map(fact -> new Change(fact, true)).toList(), 0));
  }

  private static boolean keepsCorrection(
      Fact fact, FactBatch batch, Snapshot snapshot, LongPredicate corrects) {
    boolean confirms = fact instanceof PriceFact price && price.confirmed();
    boolean kept = !confirms && Corrections.overrule(snapshot, fact, corrects);
    if (kept) {
      batch
          .warnings()
          .add(
              NoticeCode.CORRECTION_KEPT,
              "Since a file first gave %s, it has been corrected or retracted, so that stands.",
              fact.describe());
    }
    return kept;
  }

  public Outcome retract(long factId, Request request) {
    Warnings warnings = new Warnings();
    engine
        .journal()
        .current()
        .entry(factId)
        .ifPresent(
            entry ->
                warnings.add(
                    NoticeCode.RETRACTION, "Fact %s is %s.", factId, entry.fact().describe()));
    return write(
        request,
        warnings,
        snapshot -> {
          Entry entry =
              snapshot
                  .entry(factId)
                  .orElseThrow(
                      () ->
                          Refusal.Reason.UNKNOWN_FACT.because(
                              "There is no fact %s; `almanac facts` lists them.", factId));
          if (!snapshot.isInForce(entry)) {
            throw Refusal.Reason.NOT_PERMITTED.because(
                "Fact %s is not in force: it is a retraction, or has been replaced or retracted.",
                factId);
          }
          return new Plan(List.of(new Change(entry.fact(), true)), 0);
        });
  }

  /** Puts back what a write replaced or retracted, and retracts the rest of it. */
  public Outcome undo(long revision, Request request) {
    Warnings warnings = new Warnings();
    Request undo =
        new Request(
            request.provenance().undoing(revision),
            request.dryRun(),
            request.reading(),
            request.expectedRevision(),
            request.callerGone());
    return write(
        undo,
        warnings,
        snapshot -> UndoPlan.of(revision, snapshot, warnings, engine.journal()::giveWay));
  }

  private Outcome write(Request request, Warnings warnings, Function<Snapshot, Plan> planAt) {

    AtomicReference<Plan> made = new AtomicReference<>();
    Function<Snapshot, List<Change>> checked =
        snapshot -> {
          Plan plan = planAt.apply(snapshot);
          request
              .expectedRevision()
              .ifPresent(
                  expected ->
                      WriteChecks.requireUnchangedSince(
                          engine.journal().at(expected), snapshot, plan.changes()));
          WriteChecks.requirePossibleEvents(
              snapshot,
              WriteChecks.calendarAfter(view(snapshot, request), plan.changes()),
              plan.changes());
          made.set(plan);
          return plan.changes();
        };
    Journal.Receipt receipt;
    if (request.dryRun()) {
      Snapshot current = engine.journal().current();
      var unused = checked.apply(current);
      receipt = new Journal.Receipt(current, current);
    } else {
      receipt = engine.journal().write(request.provenance(), request.callerGone(), checked);
    }
    // A repeated request id makes no plan, so the first write's is made again to report it.
    Plan plan = Optional.ofNullable(made.get()).orElseGet(() -> planAt.apply(receipt.before()));
    return outcome(
        view(receipt.before(), request),
        receipt.after().number(),
        plan.changes(),
        plan.unchanged(),
        warnings);
  }

  private View view(Snapshot snapshot, Request request) {
    return engine.view(snapshot, request.reading(), engine.clock().instant());
  }

  private static Outcome outcome(
      View before, long revision, List<Change> changes, int unchanged, Warnings warnings) {
    // What is stored again, so that it stands by itself, is no news to the writer.
    Map<Boolean, Long> byRepeat =
        changes.stream()
            .filter(change -> !change.retraction())
            .flatMap(
                change ->
                    before
                        .snapshot()
                        .inForce(change.fact())
                        .map(entry -> change.fact().repeats(entry.fact()))
                        .stream())
            .collect(Collectors.partitioningBy(repeat -> repeat, Collectors.counting()));
    int replaced = byRepeat.getOrDefault(false, 0L).intValue();
    int repeated = byRepeat.getOrDefault(true, 0L).intValue();
    List<LocalDate> closedDays =
        changes.stream()
            .map(Change::fact)
            .filter(ClosureFact.class::isInstance)
            .map(Fact::date)
            .toList();
    MovedContracts moves =
        closedDays.isEmpty()
            ? MovedContracts.NONE
            : MovedContracts.between(
                before, WriteChecks.calendarAfter(before, changes), closedDays);
    return new Outcome(
        revision,
        changes.size() - replaced - repeated,
        replaced,
        unchanged + repeated,
        moves,
        warnings.notices());
  }
}
