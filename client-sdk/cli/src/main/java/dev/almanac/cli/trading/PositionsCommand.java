package dev.almanac.cli.trading;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.SentRows;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.tables.Column;
import dev.almanac.v1.CheckPositionsRequest;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.PositionCheck;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Measures futures positions against the position limits. Nothing is stored.",
    footer = {
      "  almanac positions book.csv",
      "",
      "book.csv (exempt and person are optional; with no person, all accounts are one person's):",
      "  account,symbol,quantity,exempt,person",
      "  A-1,BIOH7,6000,500,Fund A",
      "  A-2,BIOM7,-1000,,Fund A"
    })
public final class PositionsCommand extends ReadCommand {
  private static final Column ACCOUNT = Column.text("account");
  private static final Column SYMBOL = Column.text("symbol", "contract");
  private static final Column QUANTITY = Column.number("quantity", "position", "net", "qty");
  private static final Column EXEMPT = Column.number("exempt", "exempt quantity").optional();
  private static final Column PERSON = Column.text("person", "controller", "owner").optional();

  @Parameters(paramLabel = "FILE", description = "Positions: long is positive, short negative.")
  Path file;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The day of the positions. Default: the current trade date.")
  Optional<LocalDate> date = Optional.empty();

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    var request = CheckPositionsRequest.newBuilder();
    date.map(Wire::date).ifPresent(request::setDate);
    Map<String, Set<String>> accountsByPerson = new LinkedHashMap<>();
    SentRows rows = new SentRows(files);
    rows.read(
        file,
        "positions",
        row -> {
          request
              .addPositionsBuilder()
              .setAccount(row.text(ACCOUNT))
              .setSymbol(row.text(SYMBOL))
              .setQuantity(row.wholeNumber(QUANTITY))
              .setExemptQuantity(row.isEmpty(EXEMPT) ? 0 : FileFlags.count(row, EXEMPT, 0))
              .setListedFor(row.isEmpty(PERSON) ? "" : row.text(PERSON));
          if (!row.isEmpty(PERSON)) {
            accountsByPerson
                .computeIfAbsent(row.text(PERSON), person -> new LinkedHashSet<>())
                .add(row.text(ACCOUNT));
          }
        },
        ACCOUNT,
        SYMBOL,
        QUANTITY,
        EXEMPT,
        PERSON);
    accountsByPerson.forEach(
        (person, accounts) -> request.addPersonsBuilder().setName(person).addAllAccounts(accounts));

    var report =
        new Report<PositionCheck>()
            .column("person", PositionCheck::getPerson)
            .column("product", PositionCheck::getProduct)
            .column("net", PositionCheck::getNet)
            .column("limit", check -> Wire.optional(check.hasLimit(), check.getLimit()))
            .column(
                "within_limit", check -> Wire.optional(check.hasLimit(), check.getWithinLimit()))
            .column(
                "headroom_long", check -> Wire.optional(check.hasLimit(), check.getHeadroomLong()))
            .column(
                "headroom_short",
                check -> Wire.optional(check.hasLimit(), check.getHeadroomShort()));
    for (PositionCheck check :
        rows.send(almanac, LimitServiceGrpc.getCheckPositionsMethod(), request.build())
            .getChecksList()) {
      console.note(check.getProduct(), check.getNoticesList());
      console.explain(check.getStepsList());

      report.add(check);
    }
    console.print(report);
  }
}
