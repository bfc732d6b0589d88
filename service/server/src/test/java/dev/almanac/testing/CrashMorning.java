package dev.almanac.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the made capture that {@code make demo-live} plays: NQH7 on Monday 2026-12-21. */
public final class CrashMorning {
  private static final int ID = 101;

  private CrashMorning() {}

  /** The argument is the file to write. */
  public static void main(String[] args) throws IOException {
    ExchangeFiles feed =
        ExchangeFiles.dbn(3)
            .definition(
                "NQH7",
                "id=101 event=2026-12-20T12:00:00Z received=2026-12-20T12:00:00Z"
                    + " activation=2025-12-19T14:30:00Z expiration=2027-03-19T13:30:00Z tick=0.25"
                    + " multiplier=20 low=23450 high=26950")
            .status(ID, "2026-12-20T23:00:00Z", "YY")
            .trade(ID, at("08:41:00"), "23450", 40)
            .status(ID, at("08:43:00"), "NY")
            .status(ID, at("08:45:00"), "YY")
            .trade(ID, at("08:45:01"), "23300", 25)
            .trade(ID, at("09:20:00"), "21950", 60)
            .status(ID, at("09:22:00"), "NY")
            .status(ID, at("09:24:00"), "YY")
            .trade(ID, at("09:24:01"), "21800", 30)
            .trade(ID, at("14:59:45"), "22400", 10);
    Files.write(Path.of(args[0]), feed.bytes());
  }

  private static String at(String chicagoTime) {
    return "2026-12-21T" + chicagoTime + "-06:00";
  }
}
