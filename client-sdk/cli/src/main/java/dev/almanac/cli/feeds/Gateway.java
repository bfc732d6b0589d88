package dev.almanac.cli.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import com.google.common.net.HostAndPort;
import dev.almanac.cli.frame.Problem;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Databento's live gateway: its address, and the lines with which a session starts.
 *
 * @param key never sent or shown, but for its last five characters, which the protocol asks for
 * @param futures the parent symbols of the futures, such as NQ.FUT
 * @param options those of the option series, such as QN3.OPT
 */
record Gateway(HostAndPort address, String key, List<String> futures, List<String> options) {
  static final String DEFAULT_ADDRESS = "glbx-mdp3.lsg.databento.com:13000";
  static final List<String> SCHEMAS = List.of("trades", "definition", "status", "statistics");

  /** The gateway sends a heartbeat after five seconds with no record. */
  static final Duration SILENCE = Duration.ofSeconds(7);

  private static final int MAX_LINE = 4_096;
  private static final int MAX_SYMBOLS = 500;
  private static final int KEY_ENDING = 5;

  /**
   * Returns a socket on which DBN is about to come: all that the gateway holds, and then what is
   * new.
   *
   * @param tradesFrom the start of the trades' replay, if less than all will do
   */
  Socket connect(Optional<Instant> tradesFrom) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(
          new InetSocketAddress(address.getHost(), address.getPort()), (int) SILENCE.toMillis());
      socket.setSoTimeout((int) SILENCE.toMillis());
      authenticate(socket);
      int id = 0;
      for (String schema : SCHEMAS) {
        boolean trades = schema.equals("trades");
        long start =
            tradesFrom
                .filter(unused -> trades)
                .map(time -> TimeUnit.SECONDS.toNanos(time.getEpochSecond()))
                .orElse(0L);
        List<List<String>> parts =
            Lists.partition(
                trades || schema.equals("statistics")
                    ? futures
                    : Stream.concat(futures.stream(), options.stream()).toList(),
                MAX_SYMBOLS);
        id++;
        for (int i = 0; i < parts.size(); i++) {
          send(
              socket,
              "schema="
                  + schema
                  + "|stype_in=parent|symbols="
                  + String.join(",", parts.get(i))
                  + "|start="
                  + start
                  + "|snapshot=0|id="
                  + id
                  + "|is_last="
                  + (i == parts.size() - 1 ? 1 : 0));
        }
      }
      send(socket, "start_session=0");
      return socket;
    } catch (IOException | RuntimeException e) {
      socket.close();
      throw e;
    }
  }

  Problem refusedKey(String why) {
    return new Problem("The gateway refused the key in DATABENTO_API_KEY: " + withoutKey(why));
  }

  /** Returns the gateway's text as it may be shown. */
  String withoutKey(String text) {
    return text.replace(key, "[key]");
  }

  @Override
  public String toString() {
    return address.toString();
  }

  private void authenticate(Socket socket) throws IOException {
    String challenge = await(socket, "cram").getOrDefault("cram", "");
    send(
        socket,
        "auth="
            + Hashing.sha256().hashString(challenge + "|" + key, UTF_8)
            + "-"
            + key.substring(Math.max(0, key.length() - KEY_ENDING))
            + "|dataset=GLBX.MDP3|encoding=dbn|ts_out=0|compression=none|heartbeat_interval_s=5|client=Almanac");
    Map<String, String> answer = await(socket, "success");
    if (!"1".equals(answer.get("success"))) {
      String why = answer.getOrDefault("error", "it gave no reason.");
      if (why.toLowerCase(Locale.ROOT).contains("connection")) {
        throw new IOException(withoutKey(why));
      }
      throw refusedKey(why);
    }
  }

  /** Returns the fields of the first line that has this one. It reads no byte beyond that line. */
  private static Map<String, String> await(Socket socket, String field) throws IOException {
    Map<String, String> fields = new HashMap<>();
    StringBuilder line = new StringBuilder();
    for (int read = 0; !fields.containsKey(field); read++) {
      int next = socket.getInputStream().read();
      if (next < 0 || read > MAX_LINE) {
        throw new IOException("it did not send " + field + " as Databento's gateway does");
      }
      if (next != '\n') {
        line.append((char) next);
        continue;
      }
      for (String pair : Splitter.on('|').trimResults().split(line)) {
        int equals = pair.indexOf('=');
        fields.put(pair.substring(0, Math.max(0, equals)), pair.substring(equals + 1));
      }
      line.setLength(0);
    }
    return fields;
  }

  private static void send(Socket socket, String line) throws IOException {
    socket.getOutputStream().write((line + "\n").getBytes(UTF_8));
  }
}
