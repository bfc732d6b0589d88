package dev.almanac.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Databento's live gateway, on loopback. It holds every record that is published, replays them a
 * schema at a time, and then sends what is new. It does not filter by symbol. Thread-safe.
 */
public final class TestGateway implements AutoCloseable {
  public static final String KEY = "db-made0for0tests0and0nothing0else";

  private static final Map<String, Integer> RECORD_TYPES =
      Map.of("trades", 0, "status", 18, "definition", 19, "statistics", 24);
  private static final int MAPPING = 22;
  private static final long HEARTBEAT_MILLIS = 250;

  /** A connection whose session has started. */
  private static final class Client {
    final Socket socket;
    final Set<Integer> types = new HashSet<>(Set.of(MAPPING));
    final BlockingQueue<byte[]> pending = new LinkedBlockingQueue<>();
    volatile boolean hung;

    Client(Socket socket) {
      this.socket = socket;
    }
  }

  private final ServerSocket listener;
  private final List<byte[]> held = new ArrayList<>();
  private final List<Client> clients = new CopyOnWriteArrayList<>();
  private final List<Map<String, String>> requests = new CopyOnWriteArrayList<>();
  private volatile boolean stalled;

  public TestGateway() {
    try {
      listener = new ServerSocket(0, 16, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    inBackground(this::accept);
  }

  /**
   * Serves one record of each schema to a client in another process. It prints its address and key,
   * and when its input ends, each request as a line.
   */
  public static void main(String[] args) throws IOException {
    try (TestGateway gateway = new TestGateway()) {
      String time = "2026-12-21T14:00:00Z";
      gateway.publish(
          records()
              .mapping(101, "NQH7")
              .definition(
                  "NQH7",
                  "id=101 event=2026-12-20T12:00:00Z received=2026-12-20T12:00:00Z"
                      + " expiration=2027-03-19T13:30:00Z tick=0.25 multiplier=20 low=23450"
                      + " high=26950 max=1500")
              .trade(101, time, "25100.25", 3)
              .status(101, time, "NY")
              .statistic(101, 3, "2026-12-18", "25200", 3));
      System.out.println(gateway.address() + " " + KEY);
      System.in.transferTo(OutputStream.nullOutputStream());
      gateway
          .requests()
          .forEach(
              line -> System.out.println(Joiner.on('|').withKeyValueSeparator('=').join(line)));
    }
  }

  public static ExchangeFiles records() {
    return ExchangeFiles.dbn(3);
  }

  public String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  /** Returns the fields of each line that a client has sent. */
  public List<Map<String, String>> requests() {
    return List.copyOf(requests);
  }

  public long sessions() {
    return requests.stream().filter(line -> line.containsKey("start_session")).count();
  }

  /** Sends the records to those who subscribe to them, and holds them for a replay. */
  public synchronized void publish(ExchangeFiles records) {
    skip(records);
    for (Client client : clients) {
      client.pending.add(
          joined(records.records().stream().filter(record -> client.types.contains(type(record)))));
    }
  }

  /** Holds the records for a replay, and sends them to nobody. */
  public synchronized void skip(ExchangeFiles records) {
    held.addAll(records.records());
  }

  /** Holds records of one schema as one piece, which a replay sends with no work of its own. */
  public synchronized void holdTogether(ExchangeFiles records) {
    held.add(records.body());
  }

  /** Holds nothing more for a replay, as at the start of a week. */
  public synchronized void forget() {
    held.clear();
  }

  /** Sends bytes to the present connections alone. */
  public synchronized void inject(byte[] bytes) {
    clients.forEach(client -> client.pending.add(bytes));
  }

  public void inject(ExchangeFiles records) {
    inject(records.body());
  }

  /** The present connections stay open, and carry nothing more. */
  public void hang() {
    clients.forEach(client -> client.hung = true);
  }

  /** While it is stalled, a new session gets heartbeats, and its replay does not begin. */
  public void setStalled(boolean stalled) {
    this.stalled = stalled;
  }

  public void disconnect() throws IOException {
    for (Client client : clients) {
      client.socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    disconnect();
  }

  private void accept() {
    try {
      while (true) {
        Socket socket = listener.accept();
        inBackground(() -> serve(socket));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void serve(Socket socket) {
    Client client = new Client(socket);
    try (socket) {
      socket.setTcpNoDelay(true);
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      OutputStream out = socket.getOutputStream();
      String challenge = UUID.randomUUID().toString();
      out.write(("lsg_version=0.0.0\ncram=" + challenge + "\n").getBytes(UTF_8));
      String answer =
          Hashing.sha256().hashString(challenge + "|" + KEY, UTF_8)
              + "-"
              + KEY.substring(KEY.length() - 5);
      if (!answer.equals(next(in).get("auth"))) {
        out.write("success=0|error=Authentication failed.\n".getBytes(UTF_8));
        return;
      }
      out.write("success=1|session_id=1\n".getBytes(UTF_8));
      Map<String, Long> starts = new LinkedHashMap<>();
      for (var line = next(in); !line.containsKey("start_session"); line = next(in)) {
        starts.put(
            line.getOrDefault("schema", ""), Long.parseLong(line.getOrDefault("start", "-1")));
      }
      out.write(records().bytes());
      byte[] heartbeat = records().system(0, "Heartbeat").records().get(0);
      while (stalled && !listener.isClosed()) {
        out.write(heartbeat);
        Thread.sleep(HEARTBEAT_MILLIS);
      }
      join(client, starts);
      OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
      while (!socket.isClosed() && !listener.isClosed()) {
        byte[] bytes = client.pending.poll(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
        if (!client.hung) {
          buffered.write(bytes == null ? heartbeat : bytes);
        }
        if (client.pending.isEmpty()) {
          buffered.flush();
        }
      }
    } catch (IOException | InterruptedException gone) {
      // The client has left, or has been cut off.
    } finally {
      clients.remove(client);
    }
  }

  /** The mappings come first, so a trade or status may come before its definition. */
  private synchronized void join(Client client, Map<String, Long> starts) {
    client.pending.add(joined(held.stream().filter(record -> type(record) == MAPPING)));
    starts.forEach(
        (schema, start) -> {
          int type = RECORD_TYPES.getOrDefault(schema, -1);
          client.types.add(type);
          if (start >= 0) {
            held.stream()
                .filter(record -> type(record) == type && eventTime(record) >= start)
                .forEach(client.pending::add);
            client.pending.addAll(records().system(3, "Finished " + schema + " replay").records());
          }
        });
    clients.add(client);
  }

  private Map<String, String> next(BufferedReader in) throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw new IOException("The client has left.");
    }
    Map<String, String> fields =
        Splitter.on('|').withKeyValueSeparator(Splitter.on('=').limit(2)).split(line);
    requests.add(fields);
    return fields;
  }

  private static int type(byte[] record) {
    return Byte.toUnsignedInt(record[1]);
  }

  private static long eventTime(byte[] record) {
    return ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN).getLong(8);
  }

  private static byte[] joined(Stream<byte[]> records) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    records.forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "test-gateway");
    thread.setDaemon(true);
    thread.start();
  }
}
