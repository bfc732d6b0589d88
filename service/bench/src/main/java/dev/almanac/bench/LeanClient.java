package dev.almanac.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * One HTTP/2 connection that sends ready-made requests and only counts the answers. h2load can send
 * just one body, and a full gRPC client would cost more than the servers being measured.
 */
final class LeanClient implements AutoCloseable {
  private static final int DATA = 0;
  private static final int HEADERS = 1;
  private static final int RESET = 3;
  private static final int SETTINGS = 4;
  private static final int PING = 6;
  private static final int WINDOW_UPDATE = 8;
  private static final int END_STREAM_OR_ACK = 1;
  private static final int END_HEADERS = 4;
  private static final int WINDOW = 1 << 30;
  // POST and http from the static table, then the five headers that the first call added.
  private static final byte[] INDEXED_HEADERS = HexFormat.of().parseHex("8386c2c1c0bfbe");

  private final Socket socket;
  private final DataInputStream in;
  private final DataOutputStream out;
  private final List<byte[]> bodies;
  private final Set<Integer> answered = new HashSet<>();
  private final byte[] payload = new byte[1 << 14];
  private byte[] headers;
  private int sent;
  private int unacknowledgedBytes;

  LeanClient(int port, Requests requests) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(30_000);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 18));
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 16));
    bodies = requests.all().stream().map(Requests::framed).toList();
    headers = literalHeaders("/" + requests.method().getFullMethodName());
    out.writeBytes("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");
    write(SETTINGS, 0, 0, ByteBuffer.allocate(6).putShort((short) 4).putInt(WINDOW).array());
    write(WINDOW_UPDATE, 0, 0, ByteBuffer.allocate(4).putInt(WINDOW).array());
  }

  /** Calls a second, with as many in flight as h2load keeps. */
  double callsPerSecond(double seconds) throws IOException {
    long start = System.nanoTime();
    for (int call = 0; call < Throughput.IN_FLIGHT; call++) {
      send();
    }
    int done = 0;
    for (; Bench.secondsSince(start) < seconds; done++) {
      receive();
      send();
      if (done % Throughput.STREAMS == 0) {
        flush();
      }
    }
    for (int call = 0; call < Throughput.IN_FLIGHT; call++) {
      receive();
    }
    return (done + Throughput.IN_FLIGHT) / Bench.secondsSince(start);
  }

  /** Queues the next request. */
  void send() throws IOException {
    int stream = 2 * sent + 1;
    write(HEADERS, END_HEADERS, stream, headers);
    write(DATA, END_STREAM_OR_ACK, stream, bodies.get(sent++ % bodies.size()));
    headers = INDEXED_HEADERS;
  }

  void flush() throws IOException {
    out.flush();
  }

  /** Waits for a call to end with an answer. */
  void receive() throws IOException {
    do {
      if (in.available() == 0) {
        flush();
      }
    } while (readFrame().isEmpty());
  }

  /** The number of a call whose answer has arrived, if one has. */
  OptionalInt poll() throws IOException {
    OptionalInt number = OptionalInt.empty();
    while (number.isEmpty() && in.available() > 0) {
      number = readFrame();
    }
    return number;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  /** Gives the number of the call that the frame ends, if it ends one. */
  private OptionalInt readFrame() throws IOException {
    int lengthAndType = in.readInt();
    int flags = in.readUnsignedByte();
    int stream = in.readInt();
    int length = lengthAndType >>> 8;
    int type = lengthAndType & 0xff;
    in.readFully(payload, 0, length);
    boolean flagged = (flags & END_STREAM_OR_ACK) != 0;
    Bench.require(type != RESET, "no call is reset");
    if (type == DATA) {
      answered.add(stream);
      acknowledge(length);
    } else if (type == HEADERS && flagged) {
      Bench.require(answered.remove(stream), "every call is answered");
      return OptionalInt.of(stream / 2);
    } else if ((type == PING || type == SETTINGS) && !flagged) {
      write(type, END_STREAM_OR_ACK, 0, Arrays.copyOf(payload, type == PING ? length : 0));
    }
    return OptionalInt.empty();
  }

  private void acknowledge(int bytes) throws IOException {
    unacknowledgedBytes += bytes;
    if (unacknowledgedBytes > WINDOW / 2) {
      write(WINDOW_UPDATE, 0, 0, ByteBuffer.allocate(4).putInt(unacknowledgedBytes).array());
      unacknowledgedBytes = 0;
    }
  }

  private void write(int type, int flags, int stream, byte[] content) throws IOException {
    out.writeInt(content.length << 8 | type);
    out.writeByte(flags);
    out.writeInt(stream);
    out.write(content);
  }

  private static byte[] literalHeaders(String path) {
    ByteBuffer block = ByteBuffer.allocate(256).put(INDEXED_HEADERS, 0, 2);
    List<String> fields =
        List.of(
            ":path",
            path,
            ":authority",
            "localhost",
            "content-type",
            "application/grpc",
            "te",
            "trailers",
            "authorization",
            "Bearer " + Running.TOKEN);
    for (int i = 0; i < fields.size(); i++) {
      if (i % 2 == 0) {
        block.put((byte) 0x40);
      }
      block.put((byte) fields.get(i).length()).put(fields.get(i).getBytes(UTF_8));
    }
    return Arrays.copyOf(block.array(), block.position());
  }
}
