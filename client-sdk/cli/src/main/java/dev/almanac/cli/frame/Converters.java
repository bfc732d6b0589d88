package dev.almanac.cli.frame;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Adjustment;
import dev.almanac.v1.ClosureKind;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.FactType;
import dev.almanac.v1.Family;
import dev.almanac.v1.Instruction;
import dev.almanac.v1.PriceKind;
import dev.almanac.v1.Reading;
import dev.almanac.v1.Symbology;
import dev.almanac.v1.Venue;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags, and says what was expected of a bad one. */
public final class Converters {
  public static final ZoneId CHICAGO = ZoneId.of("America/Chicago");

  private Converters() {}

  public static void register(CommandLine commandLine) {
    commandLine.registerConverter(
        LocalDate.class,
        text -> parse(text, LocalDate::parse, "a day of the calendar, such as 2026-12-21"));
    commandLine.registerConverter(
        YearMonth.class, text -> parse(text, YearMonth::parse, "a month, such as 2026-12"));
    commandLine.registerConverter(
        LocalTime.class, text -> parse(text, LocalTime::parse, "a time of day, such as 12:15"));
    commandLine.registerConverter(
        Instant.class,
        text ->
            parse(
                text,
                Converters::instant,
                "a time, such as 2026-12-21T14:59:30 (Chicago) or 2026-12-21T20:59:30Z"));
    commandLine.registerConverter(
        BigDecimal.class, text -> parse(text, BigDecimal::new, "a number, such as 25000.25"));
    commandLine.registerConverter(Duration.class, Converters::length);
    choice(commandLine, Reading.class);
    choice(commandLine, Family.class);
    choice(commandLine, Symbology.class);
    choice(commandLine, Adjustment.class);
    choice(commandLine, Venue.class);
    choice(commandLine, Doubt.class);
    choice(commandLine, Instruction.class);
    choice(commandLine, PriceKind.class);
    choice(commandLine, ClosureKind.class);
    choice(commandLine, FactType.class);
    choice(commandLine, dev.almanac.v1.DateOrder.class);
    choice(commandLine, dev.almanac.v1.TableKind.class);
    choice(commandLine, dev.almanac.v1.DecimalMark.class);
    commandLine.setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** How the CLI writes a constant of the API: {@code end_of_month}. */
  public static String word(Enum<?> constant) {
    return Wire.shortName(constant).toLowerCase(Locale.ROOT);
  }

  public static <E extends Enum<E>> E constant(Class<E> type, String text) {
    // The first constant is UNSPECIFIED and the last UNRECOGNIZED.
    List<E> choices =
        List.of(type.getEnumConstants()).subList(1, type.getEnumConstants().length - 1);
    return choices.stream()
        .filter(choice -> word(choice).equalsIgnoreCase(text.strip().replace('-', '_')))
        .findAny()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'"
                        + text
                        + "' is not one of "
                        + choices.stream()
                            .map(Converters::word)
                            .collect(Collectors.joining(", "))));
  }

  private static <E extends Enum<E>> void choice(CommandLine commandLine, Class<E> type) {
    commandLine.registerConverter(type, text -> constant(type, text));
  }

  private static Duration length(String text) {
    if (!text.matches("(?i)0*[1-9]\\d{0,4}[smh]")) {
      throw new TypeConversionException("'" + text + "' is not a length, such as 90s, 2m or 1h");
    }
    return Duration.parse("PT" + text);
  }

  private static Instant instant(String text) {
    TemporalAccessor parsed =
        DateTimeFormatter.ISO_DATE_TIME.parseBest(
            text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from);
    if (parsed instanceof LocalDateTime local) {
      if (CHICAGO.getRules().getValidOffsets(local).size() != 1) {
        throw new TypeConversionException(
            "Chicago's clocks change at '" + text + "'; add its UTC offset");
      }
      return local.atZone(CHICAGO).toInstant();
    }
    return Instant.from(parsed);
  }

  private static <T> T parse(String text, Function<String, T> parser, String expected) {
    try {
      return parser.apply(text.strip());
    } catch (DateTimeException | NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not " + expected);
    }
  }
}
