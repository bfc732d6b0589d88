package dev.almanac.proto;

import com.google.protobuf.Timestamp;
import com.google.type.Date;
import com.google.type.Decimal;
import com.google.type.TimeOfDay;
import io.grpc.Metadata;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Converts between Java's own types and the API's. It checks nothing: that is the server's job. */
public final class Wire {
  /** The {@code domain} of every {@code ErrorInfo}. */
  public static final String ERROR_DOMAIN = "almanac";

  /** Carries "Bearer TOKEN". */
  public static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private Wire() {}

  public static Date date(LocalDate date) {
    return Date.newBuilder()
        .setYear(date.getYear())
        .setMonth(date.getMonthValue())
        .setDay(date.getDayOfMonth())
        .build();
  }

  public static LocalDate date(Date date) {
    return LocalDate.of(date.getYear(), date.getMonth(), date.getDay());
  }

  public static Timestamp time(Instant time) {
    return Timestamp.newBuilder()
        .setSeconds(time.getEpochSecond())
        .setNanos(time.getNano())
        .build();
  }

  public static Instant time(Timestamp time) {
    return Instant.ofEpochSecond(time.getSeconds(), time.getNanos());
  }

  public static TimeOfDay timeOfDay(LocalTime time) {
    return TimeOfDay.newBuilder()
        .setHours(time.getHour())
        .setMinutes(time.getMinute())
        .setSeconds(time.getSecond())
        .build();
  }

  public static LocalTime timeOfDay(TimeOfDay time) {
    return LocalTime.of(time.getHours(), time.getMinutes(), time.getSeconds(), time.getNanos());
  }

  /** Plain digits, unless the exponent is so large that writing them out would fill the heap. */
  public static Decimal decimal(BigDecimal value) {
    boolean plain = value.scale() > -40 && value.scale() < 40;
    return Decimal.newBuilder().setValue(plain ? value.toPlainString() : value.toString()).build();
  }

  public static BigDecimal decimal(Decimal value) {
    return new BigDecimal(value.getValue());
  }

  /** A field that may be absent, from its {@code has} and {@code get} methods. */
  public static <T> Optional<T> optional(boolean present, T value) {
    return present ? Optional.of(value) : Optional.empty();
  }

  /**
   * A constant's name without its type's prefix: {@code FAMILY_END_OF_MONTH} gives END_OF_MONTH.
   */
  public static String shortName(Enum<?> constant) {
    String prefix = PREFIXES.get(constant.getDeclaringClass());
    return constant.name().startsWith(prefix)
        ? constant.name().substring(prefix.length())
        : constant.name();
  }

  /** The constant with this short name. */
  public static <E extends Enum<E>> E constant(Class<E> type, String shortName) {
    Object constant = BY_SHORT_NAME.get(type).get(shortName);
    if (constant == null) {
      throw new IllegalArgumentException(type.getSimpleName() + " has no " + shortName);
    }
    return type.cast(constant);
  }

  private static final ClassValue<Map<String, Object>> BY_SHORT_NAME =
      new ClassValue<>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> type) {
          return Stream.of(type.getEnumConstants())
              .collect(
                  Collectors.toMap(
                      constant -> shortName((Enum<?>) constant), constant -> constant));
        }
      };

  // Every enum of the API starts with PREFIX_UNSPECIFIED.
  private static final ClassValue<String> PREFIXES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return type.getEnumConstants()[0].toString().replace("UNSPECIFIED", "");
        }
      };
}
