package dev.almanac.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.html.HtmlEscapers;
import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.RawString;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.TemplateLocator.TemplateLocation;
import io.quarkus.qute.ValueResolver;
import io.quarkus.qute.Variant;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/**
 * Renders the pages, escaping every value. Loaded with the first page, so it costs start-up
 * nothing.
 */
final class Templates {
  private static final Engine QUTE =
      Engine.builder()
          .addDefaults()
          .addValueResolver(new ReflectionValueResolver())
          .addValueResolver(
              ValueResolver.builder()
                  .applyToBaseClass(String.class)
                  .applyToName("prose")
                  .resolveSync(text -> prose(text.getBase().toString()))
                  .build())
          .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
          .addLocator(name -> Optional.of(new Page(name)))
          .removeStandaloneLines(true)
          .strictRendering(true)
          .build();

  private record Page(String name) implements TemplateLocation {
    @Override
    public Reader read() {
      return new StringReader(resource(name + ".html"));
    }

    @Override
    public Optional<Variant> getVariant() {
      return Optional.of(Variant.forContentType(Variant.TEXT_HTML));
    }
  }

  private Templates() {}

  static String render(String name, PageContext frame, Object page) {
    return QUTE.getTemplate(name).data("frame", frame, "page", page).render();
  }

  /**
   * Shows a message's commands as code, and leaves out the line of a product file that it cites.
   */
  private static RawString prose(String message) {
    return new RawString(
        HtmlEscapers.htmlEscaper()
            .escape(message)
            .replaceAll("`([^`]+)`", "<code>$1</code>")
            .replaceAll("(:| at) \\S+\\.ya?ml, line \\d+(?=\\. Source)", ""));
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(Templates.class.getResourceAsStream("/web/" + name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
