package dev.almanac.journal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import dev.almanac.answer.Refusal;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Reads a JDBC URL, or the form that libpq and hosting providers use. The driver logs a URL that it
 * rejects, password and all, so it is given only parts that have been checked.
 */
final class PostgresUrl {
  private static final Pattern URL =
      Pattern.compile(
          "(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:@/]+)(?::(?<password>[^@/]*))?@)?(?<hosts>[^/?@]*)(?:/(?<database>[^/?@]*))?(?:\\?(?<parameters>.*))?");
  private static final Pattern HOST =
      Pattern.compile("([\\w.-]*|\\[[\\w:.%]+])(?::([1-9]\\d{0,4}))?");
  private static final int DEFAULT_PORT = 5432;
  private static final int MAX_PORT = 65_535;
  private static final Map<String, PGProperty> LIBPQ_NAMES =
      Map.of(
          "connect_timeout",
          PGProperty.CONNECT_TIMEOUT,
          "application_name",
          PGProperty.APPLICATION_NAME,
          "channel_binding",
          PGProperty.CHANNEL_BINDING,
          "gssencmode",
          PGProperty.GSS_ENC_MODE,
          "dbname",
          PGProperty.PG_DBNAME);
  private static final Map<String, String> SERVER_TYPES =
      Map.of(
          "any",
          "any",
          "read-write",
          "primary",
          "primary",
          "primary",
          "read-only",
          "secondary",
          "standby",
          "secondary",
          "prefer-standby",
          "preferSecondary");

  private PostgresUrl() {}

  static PGSimpleDataSource source(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      throw malformed();
    }
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setConnectTimeout(3);
    source.setSocketTimeout(30);
    source.setReWriteBatchedInserts(true);
    source.setApplicationName("almanac");
    setHosts(source, parts.group("hosts"));
    part(parts, "user").ifPresent(source::setUser);
    part(parts, "password").ifPresent(source::setPassword);
    part(parts, "database").ifPresent(source::setDatabaseName);
    for (String parameter :
        Splitter.on('&')
            .omitEmptyStrings()
            .split(Objects.requireNonNullElse(parts.group("parameters"), ""))) {
      String[] sides = parameter.split("=", 2);
      set(source, sides[0], sides.length == 1 ? "" : decode(sides[1]));
    }
    return source;
  }

  private static void setHosts(PGSimpleDataSource source, String list) {
    List<Matcher> hosts = Splitter.on(',').splitToStream(list).map(HOST::matcher).toList();
    if (!hosts.stream().allMatch(Matcher::matches)) {
      throw malformed();
    }
    int[] ports =
        hosts.stream()
            .mapToInt(
                host -> host.group(2) == null ? DEFAULT_PORT : Integer.parseInt(host.group(2)))
            .toArray();
    if (IntStream.of(ports).anyMatch(port -> port > MAX_PORT)) {
      throw malformed();
    }
    source.setServerNames(hosts.stream().map(host -> host.group(1)).toArray(String[]::new));
    source.setPortNumbers(ports);
    // A lone host may be a standby that an export reads.
    if (hosts.size() > 1) {
      source.setTargetServerType("primary");
    }
  }

  private static void set(PGSimpleDataSource source, String name, String value) {
    // Anything else may be the tail of a password, and must not be quoted.
    if (!name.matches("[A-Za-z_.]+")) {
      throw malformed();
    }
    PGProperty property = LIBPQ_NAMES.getOrDefault(name, PGProperty.forName(name));
    if (name.equals("target_session_attrs") && SERVER_TYPES.containsKey(value)) {
      source.setTargetServerType(SERVER_TYPES.get(value));
    } else if (property == null
        || property == PGProperty.PG_PORT
        || property == PGProperty.PG_HOST) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "ALMANAC_DB_URL has the parameter %s, which Almanac cannot honour as it is given; correct"
              + " it or leave it out.",
          name);
    } else {
      source.setProperty(property, value);
    }
  }

  private static Optional<String> part(Matcher parts, String name) {
    return Optional.ofNullable(parts.group(name))
        .filter(text -> !text.isEmpty())
        .map(text -> decode(text.replace("+", "%2B")));
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw malformed();
    }
  }

  private static Refusal malformed() {
    return Refusal.Reason.INVALID_FIELD.because(
        "ALMANAC_DB_URL must look like postgresql://USER:PASSWORD@HOST:5432/DATABASE, or be a"
            + " PostgreSQL JDBC URL. In a password, write / as %%2F, @ as %%40 and %% as %%25.");
  }
}
