package dev.almanac.cli.frame;

import dev.almanac.sdk.Watch;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where a command's results, notices and steps go. Only results reach a program's standard output.
 */
public final class Console {
  private static final int MAX_NOTICES = 40;

  private final PrintWriter out;
  private final PrintWriter err;
  private final Format format;
  private final Map<Notice, Set<String>> subjectsByNotice = new LinkedHashMap<>();
  private final Report<Step> steps = Report.ofSteps();
  private boolean streaming;

  public Console(PrintWriter out, PrintWriter err, Format format) {
    this.out = out;
    this.err = err;
    this.format = format;
  }

  public Format format() {
    return format;
  }

  public PrintWriter out() {
    return out;
  }

  public void print(Report<?> report) {
    report.print(format, out);
  }

  /** People get no bare heading when nothing was found. */
  public void printFindings(Report<?> report) {
    if (format != Format.TABLE || !report.isEmpty()) {
      print(report);
    }
  }

  /** A closing sentence, kept off a program's standard output. */
  public void summarize(String sentence) {
    out.flush();
    (format == Format.TABLE ? out : err).println(sentence);
  }

  /** A further table, which only people get: a program expects one. */
  public void printAside(Report<?> report) {
    if (format == Format.TABLE && !report.isEmpty()) {
      out.println();
      report.print(format, out);
    }
  }

  public void printPart(Report<?> report) {
    report.printPart(format, out, !streaming);
    streaming = true;
    flush();
  }

  /** Runs until the stream is refused. An outage is told, or it would pass for a quiet market. */
  public void follow(Watch stream) {
    try (stream) {
      stream.onOutage(
          failure ->
              error("The stream is lost, and will resume by itself. " + failure.getMessage()),
          () -> error("The stream has resumed."));
      stream.await();
    }
  }

  /** Keeps an item's notices for the end. */
  public void note(String subject, List<Notice> notices) {
    notices.forEach(
        notice ->
            subjectsByNotice.computeIfAbsent(notice, unused -> new LinkedHashSet<>()).add(subject));
  }

  public void note(List<Notice> notices) {
    note("", notices);
  }

  public void explain(List<Step> more) {
    steps.addAll(more);
  }

  public void forgetNotices() {
    subjectsByNotice.clear();
  }

  public void error(String sentence) {
    err.println("almanac: " + sentence.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"));
    err.flush();
  }

  void finish() {
    if (format == Format.TABLE) {
      printAside(steps);
    } else if (!steps.isEmpty()) {
      steps.print(Format.TABLE, err);
    }
    flush();
  }

  /** Fails if the results did not all reach standard output. */
  public void flush() {
    if (out.checkError()) {
      throw new Problem("Standard output could not be written.");
    }
    subjectsByNotice.entrySet().stream()
        .limit(MAX_NOTICES)
        .forEach(
            entry ->
                err.println(
                    "notice "
                        + entry.getKey().getCode()
                        + subjects(entry.getValue())
                        + ": "
                        + entry.getKey().getMessage()));
    if (subjectsByNotice.size() > MAX_NOTICES) {
      err.println(
          "notice: "
              + (subjectsByNotice.size() - MAX_NOTICES)
              + " more are not shown; ask for less to see them.");
    }
    forgetNotices();
    err.flush();
  }

  private static String subjects(Set<String> subjects) {
    String first = subjects.iterator().next();
    return first.isEmpty()
        ? ""
        : " on " + first + (subjects.size() > 1 ? " and " + (subjects.size() - 1) + " more" : "");
  }
}
