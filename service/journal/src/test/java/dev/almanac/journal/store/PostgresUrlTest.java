package dev.almanac.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.almanac.answer.Refusal;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.ds.PGSimpleDataSource;

class PostgresUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          postgres://db/almanac                                      | socketTimeout    | 30
          postgres://db/almanac?socketTimeout=90                     | socketTimeout    | 90
          postgres://db/almanac?connect_timeout=9                    | connectTimeout   | 9
          postgres://db/almanac?channel_binding=require              | channelBinding   | require
          postgres://db/almanac?sslmode=verify-full                  | sslmode          | verify-full
          postgres://db/almanac?prepareThreshold=0                   | prepareThreshold | 0
          postgres://db/almanac?target_session_attrs=read-write      | targetServerType | primary
          postgres://standby,primary:5433/almanac                    | targetServerType | primary
          """)
  void honoursWhatTheUrlSays(String url, String property, String value) throws SQLException {
    assertThat(PostgresUrl.source(url).getProperty(property)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "postgresql://u:a%2Fb+c@db/almanac, u, a/b+c",
    "jdbc:postgresql://db/almanac?user=me@site&password=a%26b, me@site, a&b"
  })
  void readsTheUserAndPassword(String url, String user, String password) {
    assertThat(PostgresUrl.source(url))
        .extracting(PGSimpleDataSource::getUser, PGSimpleDataSource::getPassword)
        .containsExactly(user, password);
  }

  @Test
  void readsEachHostAndPort() {
    PGSimpleDataSource source = PostgresUrl.source("postgres://one,[::1]:5433/almanac");
    assertThat(source.getServerNames()).containsExactly("one", "[::1]");
    assertThat(source.getPortNumbers()).containsExactly(5432, 5433);
    assertThat(source.getDatabaseName()).isEqualTo("almanac");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          postgres://u:se/cret@db/almanac                  | %2F
          postgres://u:12/secret@db/almanac                | %2F
          postgres://u:x@secret@db/almanac                 | %40
          postgres://u:secret%@db/almanac                  | %25
          postgres://u:secret@db:99999/almanac             | must look like
          postgres://u:secret@db/almanac?requirepeer=x     | requirepeer
          postgres://u:secret@db/a?target_session_attrs=up | target_session_attrs
          """)
  void refusesWhatItCannotHonourAndNeverQuotesThePassword(String url, String cause) {
    assertThatThrownBy(() -> PostgresUrl.source(url))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("cret");
  }
}
