package dev.almanac.server;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Streams;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.product.Reading;
import dev.almanac.proto.SettingNames;
import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.Expressions;
import io.smallrye.config.Priorities;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.WithDefault;
import jakarta.annotation.Priority;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives Almanac's settings as they were typed, as a password may hold a dollar sign. A blank one is
 * unset, unless that would leave the server open or on another store.
 */
@Priority(Priorities.APPLICATION)
public final class SettingsInterceptor implements ConfigSourceInterceptor {
  private static final Map<String, Method> SETTINGS =
      Stream.of(Settings.class.getMethods())
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .collect(
              Collectors.toMap(
                  method ->
                      "almanac."
                          + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, method.getName()),
                  method -> method));

  // An expression in application.properties would not pass through this class.
  private static final Map<String, String> OF_QUARKUS =
      Map.of("quarkus.http.host", "almanac.host", "quarkus.http.port", "almanac.http-port");

  private static final Pattern NEVER_BLANK =
      Pattern.compile("ALMANAC_(READ_TOKEN|TOKENS_FILE|TLS_.*|DB_URL)");

  @Override
  public @Nullable ConfigValue getValue(ConfigSourceInterceptorContext context, String asked) {
    String name = OF_QUARKUS.getOrDefault(asked, asked);
    Method setting = SETTINGS.get(name);
    if (setting == null) {
      return context.proceed(name);
    }
    ConfigValue given = Expressions.withoutExpansion(() -> context.proceed(name));
    if (given == null || given.getValue() == null) {
      return given;
    }
    String variable = name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    String value = given.getValue().strip();
    if (!value.isEmpty()) {
      requireForm(variable, setting.getReturnType(), value);
      return given.withValue(value);
    }
    if (NEVER_BLANK.matcher(variable).matches()) {
      throw INVALID_FIELD.because(
          "%s is empty; give it a value, or unset it to do without.", variable);
    }
    WithDefault fallback = setting.getAnnotation(WithDefault.class);
    return fallback == null ? null : given.withValue(fallback.value());
  }

  /** Refuses a value that is not understood, and a slip that would turn TLS or a token off. */
  static void requireValid(SmallRyeConfig config) {
    SettingNames.dangerousSlip(
            Streams.stream(config.getPropertyNames())
                .filter(name -> !name.contains("."))
                .collect(Collectors.toSet()))
        .ifPresent(
            slip -> {
              throw INVALID_FIELD.because("%s", slip);
            });
    SETTINGS.keySet().stream().sorted().forEach(config::getConfigValue);
    String tls = Objects.requireNonNullElse(config.getConfigValue("almanac.tls").getValue(), "");
    if (!tls.strip().matches("(?i)|false|no|off|0")
        && config.getConfigValue("almanac.tls-cert").getValue() == null) {
      throw INVALID_FIELD.because(
          "ALMANAC_TLS is for the command line; the server's TLS needs ALMANAC_TLS_CERT and"
              + " ALMANAC_TLS_KEY.");
    }
  }

  private static void requireForm(String variable, Class<?> type, String value) {
    int max = variable.endsWith("_PORT") ? 65_535 : 1_000_000;
    if (type == int.class && (!value.matches("\\d{1,9}") || Integer.parseInt(value) > max)) {
      throw INVALID_FIELD.because(
          "%s must be a number from 0 to %s, not %s.", variable, max, Refusal.quote(value));
    }
    if (type == Reading.class && Words.parse(Reading.class, value).isEmpty()) {
      throw INVALID_FIELD.because(
          "%s must be one of %s, not %s.",
          variable, Words.choices(Reading.class), Refusal.quote(value));
    }
    if (variable.endsWith("_TOKEN") && !value.matches("[!-~]+")) {
      throw INVALID_FIELD.because(
          "%s must be printable ASCII with no spaces, as it travels in a header.", variable);
    }
  }
}
