package dev.almanac.product;

import static dev.almanac.answer.Refusal.Reason.NOT_DEFINED;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A product's terms on one day under one reading, for one answer. It writes each entry that the
 * answer uses to the trail, and collects what is doubtful about them. Not thread-safe.
 */
public final class Terms {
  private final Product product;
  private final Reading reading;
  private final LocalDate date;
  private final Trail trail;
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final Set<Notice> differences = new LinkedHashSet<>();

  public Terms(Product product, Reading reading, LocalDate date, Trail trail) {
    this.product = product;
    this.reading = reading;
    this.date = date;
    this.trail = trail;
  }

  public Product product() {
    return product;
  }

  public Reading reading() {
    return reading;
  }

  public LocalDate date() {
    return date;
  }

  /** Returns the value as {@link #findAndCompare} does, or refuses, naming the term. */
  public <T> T require(Dated<T> term) {
    return findAndCompare(term).orElseThrow(() -> notOnFile(term));
  }

  /**
   * Returns the value if there is one, and cites it. Where the other reading has another, that is a
   * notice under the rulebook, and only a step under the exchange.
   */
  public <T> Optional<T> findAndCompare(Dated<T> term) {
    Optional<T> value = findAndCite(term);
    term.entryOn(date, reading.other())
        .filter(other -> other.value().isPresent() && !other.value().equals(value))
        .map(
            other ->
                NoticeCode.READINGS_DIFFER.notice(
                    "Under the %s reading, %s's %s %s.",
                    Words.of(reading.other()),
                    product.code(),
                    term.name(),
                    shown(other).map(text -> "is " + text).orElse("differs")))
        .ifPresent(
            difference -> {
              trail.addOnce("terms", "%s", difference.message());
              (reading == Reading.RULEBOOK ? notices : differences).add(difference);
            });
    return value;
  }

  /** Returns the value, writes its source to the trail, and notes if it is unconfirmed. */
  @CanIgnoreReturnValue
  public <T> Optional<T> findAndCite(Dated<T> term) {
    Optional<Dated.Entry<T>> entry = term.entryOn(date, reading);
    entry.ifPresent(used -> note(term, used));
    return entry.flatMap(Dated.Entry::value);
  }

  /** Returns the value and leaves no trace, for an answer that may turn out not to rest on it. */
  public <T> Optional<T> findSilently(Dated<T> term) {
    return term.on(date, reading);
  }

  public boolean isUnconfirmed(Dated<?> term) {
    return term.entryOn(date, reading).stream()
        .flatMap(entry -> entry.unconfirmed().stream())
        .anyMatch(doubt -> doubt.days().contains(date));
  }

  public BigDecimal dollars(BigDecimal points) {
    return Grid.CENTS.nearest(points.multiply(require(product.futures().dollarsPerPoint())));
  }

  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  /**
   * Returns where the chapter differs, which under the exchange reading is no news on an ordinary
   * answer.
   */
  public List<Notice> chapterDifferences() {
    return List.copyOf(differences);
  }

  public Refusal notOnFile(Dated<?> term) {
    return NOT_DEFINED.because(
        "%s has no %s on file%s. To give it one, see docs/products.md.",
        product.code(), term.name(), term.values().findAny().isPresent() ? " for " + date : "");
  }

  private void note(Dated<?> term, Dated.Entry<?> entry) {
    if (trail.isRecording()) {
      product.background().forEach(notice -> trail.addOnce("terms", "%s", notice.message()));
      trail.addOnce(
          "terms",
          "%s's %s%s: %s%s. Source: %s.",
          product.code(),
          term.name(),
          shown(entry).map(text -> " is " + text).orElse(""),
          entry.from().equals(LocalDate.MIN) ? "" : "the entry from " + entry.from() + " at ",
          entry.place(),
          entry.source().replaceFirst("\\.$", ""));
    }
    for (Dated.UnconfirmedPeriod doubt : entry.unconfirmed()) {
      if (doubt.days().contains(date)) {
        notices.add(
            NoticeCode.UNCONFIRMED.notice(
                "%s", doubt.text().orElseGet(() -> sentence(term, entry, doubt.days()))));
      }
    }
  }

  /**
   * The sentence names the doubt's own days and not the date, so that equal doubts are said once.
   */
  private String sentence(Dated<?> term, Dated.Entry<?> entry, DateRange days) {
    String from = days.first().isAfter(entry.from()) ? " from " + days.first() : "";
    String until = days.last().isBefore(LocalDate.MAX) ? " up to " + days.last() : "";
    return product.code()
        + "'s "
        + term.name()
        + " is unconfirmed"
        + (from.isEmpty() && until.isEmpty() ? " for this date" : from + until)
        + ".";
  }

  /** A tick table's number would tell a reader nothing. */
  private static Optional<String> shown(Dated.Entry<?> entry) {
    return entry
        .value()
        .filter(TickBands.class::isInstance)
        .map(Object::toString)
        .or(entry::written);
  }
}
