package dev.almanac.web;

import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps a server on loopback from answering under another site's name, by which a page in a local
 * browser could read it.
 */
public final class HostCheck {
  private static final Pattern LOCAL =
      Pattern.compile("(?i)(.+\\.)?localhost\\.?|[\\d.]+|\\[?[\\p{XDigit}:.]*:[\\p{XDigit}:.]*]?");

  private HostCheck() {}

  /** It does nothing for a server that listens beyond loopback, which may have any name. */
  public static void mountOn(Router router, String listensOn, Set<String> otherNames) {
    InetAddress address = new InetSocketAddress(listensOn, 0).getAddress();
    if (address == null || !address.isLoopbackAddress()) {
      return;
    }
    router
        .route()
        .order(-1)
        .handler(
            context -> {
              HostAndPort asked = context.request().authority();
              if (asked == null
                  || asked.host().equalsIgnoreCase(listensOn)
                  || otherNames.contains(asked.host().toLowerCase(Locale.ROOT))
                  || LOCAL.matcher(asked.host()).matches()) {
                context.next();
              } else {
                context
                    .response()
                    .setStatusCode(403)
                    .putHeader("Content-Type", "text/plain; charset=utf-8")
                    .end(
                        "This server answers only as localhost or by its address; add a proxy's"
                            + " name to ALMANAC_HTTP_NAMES.\n");
              }
            });
  }
}
