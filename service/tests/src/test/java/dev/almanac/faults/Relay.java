package dev.almanac.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A relay on loopback whose open connections can go silent, as a dead link's do. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final Set<Socket> silenced = ConcurrentHashMap.newKeySet();

  private interface Pump {
    void run() throws IOException;
  }

  Relay(int serverPort) throws IOException {
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            Socket client = listener.accept();
            inBackground(() -> join(client, serverPort));
          }
        });
  }

  String target() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  /** Later connections work. */
  void silence() {
    silenced.addAll(sockets);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  /** When either end hangs up so does the other, unless the link is silent. */
  private void join(Socket client, int serverPort) throws IOException {
    sockets.add(client);
    try {
      Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
      sockets.add(server);
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      inBackground(() -> copy(client, server));
      copy(server, client);
    } finally {
      if (!silenced.contains(client)) {
        client.close();
      }
    }
  }

  private void copy(Socket from, Socket to) throws IOException {
    byte[] buffer = new byte[8192];
    for (int read = from.getInputStream().read(buffer);
        read >= 0;
        read = from.getInputStream().read(buffer)) {
      if (!silenced.contains(from)) {
        to.getOutputStream().write(buffer, 0, read);
      }
    }
    if (!silenced.contains(from)) {
      to.close();
    }
  }

  private static void inBackground(Pump pump) {
    Thread thread =
        new Thread(
            () -> {
              try {
                pump.run();
              } catch (IOException closed) {
                // One end has hung up, which ends the pump.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
