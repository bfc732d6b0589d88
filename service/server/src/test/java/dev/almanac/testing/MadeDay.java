package dev.almanac.testing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.Instant;
import java.util.List;

/**
 * A made feed of NQ for Monday 2026-12-21. Friday's index close is 25000, so the offsets are 1750,
 * 3250 and 5000. The references are 25200 for March and 25400 for June.
 */
public final class MadeDay {
  public static final int MARCH = 101;
  public static final int JUNE = 102;
  public static final int CALL = 201;
  public static final int PUT = 202;
  public static final String INDEX_CLOSE = "price 2026-12-18 NDX index_close 25000";

  private static final String SUNDAY = "event=2026-12-20T12:00:00Z received=2026-12-20T12:00:00Z";

  private MadeDay() {}

  /** Two futures and two options, which open on Sunday evening. */
  public static ExchangeFiles opening() {
    String future = SUNDAY + " activation=2025-12-19T14:30:00Z tick=0.25 multiplier=20 max=1500";
    ExchangeFiles feed =
        TestGateway.records()
            .mapping(MARCH, "NQH7")
            .mapping(JUNE, "NQM7")
            .definition(
                "NQH7", future + " id=101 expiration=2027-03-19T13:30:00Z low=23450 high=26950")
            .definition(
                "NQM7", future + " id=102 expiration=2027-06-17T13:30:00Z low=23650 high=27150");
    option(feed, CALL, "C25000", SUNDAY);
    option(feed, PUT, "P25000", SUNDAY);
    return everything(feed, "2026-12-20 17:00", "YY");
  }

  /** Adds an option of the series that expires on Monday 2026-12-28. */
  @CanIgnoreReturnValue
  public static ExchangeFiles option(ExchangeFiles feed, int id, String leg, String fields) {
    String symbol = "Q4AZ6 " + leg;
    return feed.mapping(id, symbol)
        .definition(
            symbol,
            "id="
                + id
                + " strike="
                + leg.substring(1)
                + " activation=2026-12-14T21:25:00Z expiration=2026-12-28T21:00:00Z multiplier=20"
                + " underlying=NQH7 max=3000 "
                + fields);
  }

  /** Adds one status for each instrument, a microsecond apart. */
  @CanIgnoreReturnValue
  public static ExchangeFiles everything(ExchangeFiles feed, String chicagoTime, String flags) {
    Instant time = Fixtures.chicago(chicagoTime);
    for (int id : List.of(MARCH, CALL, JUNE, PUT)) {
      feed.status(id, time.toString(), flags);
      time = time.plusNanos(1_000);
    }
    return feed;
  }

  /** Returns a Chicago time of that Monday as a record takes it. */
  public static String at(String time) {
    return Fixtures.chicago("2026-12-21 " + time).toString();
  }
}
