package dev.almanac.testing;

/** Figures from Globex's own definitions, as Databento's samples and da4089/simplefix have them. */
public final class RealDefinitions {
  /** Thursday's file, which repeats the limits that were set on Sunday for Monday 2024-05-06. */
  public static final String NQM4 =
      "event=2024-05-05T11:04:09Z received=2024-05-09T00:00:00Z activation=2023-03-17T13:30:00Z"
          + " expiration=2024-06-21T13:30:00Z tick=0.25 multiplier=20 low=16748.25 high=19252.75";

  public static final String EW2F6 =
      "event=2026-01-04T12:55:55Z received=2026-01-09T00:00:00Z activation=2025-11-03T21:25:00Z"
          + " expiration=2026-01-09T21:00:00Z multiplier=50 low=0.05 strike=7000 underlying=ESH6";

  public static final String ESM9 =
      "35=d,980=A,779=20180408160519000025,6937=ES,55=ESM9,167=FUT,461=FFIXSX,969=25.0000000,9787=0.0100000,1147=50.0000000,1150=263175.0000000,731=00000111,5796=20180406,1149=275950.0000000,1148=249950.0000000,865=5,1145=20180316133000000000,865=7,1145=20190621133000000000,1234=0";

  private RealDefinitions() {}
}
