package dev.almanac.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A real PostgreSQL that a test can stop and start again on the same data and port. */
public final class TestPostgres implements AutoCloseable {
  private final Path directory;
  private final int port;
  private EmbeddedPostgres server;
  private int databases;

  public TestPostgres(Path directory) throws IOException {
    this.directory = directory;
    server = builder().start();
    port = server.getPort();
  }

  /** The URL of a new, empty database. */
  public String newDatabase() throws SQLException {
    return url(create());
  }

  /** The URL of a new database that holds a dump of plain SQL. */
  public String newDatabaseFrom(Path dump) throws IOException, SQLException {
    String name = create();
    execute(name, Files.readString(dump));
    return url(name);
  }

  public int port() {
    return port;
  }

  public Path directory() {
    return directory;
  }

  /** The first column of the first row. */
  public long number(String database, String sql) throws SQLException {
    try (Connection connection = server.getDatabase("postgres", database).getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      rows.next();
      return rows.getLong(1);
    }
  }

  public void start() throws IOException {
    server = builder().setPort(port).start();
  }

  public void stop() throws IOException {
    server.close();
  }

  @Override
  public void close() throws IOException {
    stop();
  }

  private String create() throws SQLException {
    String name = "almanac" + ++databases;
    execute("postgres", "CREATE DATABASE " + name);
    return name;
  }

  public void execute(String database, String sql) throws SQLException {
    try (Connection connection = server.getDatabase("postgres", database).getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private String url(String database) {
    return "postgresql://postgres:secret%40word@localhost:" + port + "/" + database;
  }

  private EmbeddedPostgres.Builder builder() {
    return EmbeddedPostgres.builder()
        .setDataDirectory(directory)
        .setCleanDataDirectory(false)
        .setServerConfig("synchronous_commit", "on");
  }
}
