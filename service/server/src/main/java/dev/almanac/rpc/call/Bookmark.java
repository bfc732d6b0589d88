package dev.almanac.rpc.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.View;
import dev.almanac.product.Reading;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Base64;
import java.util.zip.CRC32;

/**
 * What a page or resume token holds. A checksum ties it to its request and catalog, so any replica
 * with the same product files can take it up.
 *
 * @param fingerprint of the revision, as its number may have been used again
 * @param position how far into the list the next page starts; 0 for a stream
 */
public record Bookmark(
    long revision, long fingerprint, Instant time, Reading reading, int position) {
  private static final int CONTENT_BYTES = 3 * Long.BYTES + Integer.BYTES + 1 + Integer.BYTES;

  public static Bookmark of(View view, int position) {
    return new Bookmark(
        view.snapshot().number(),
        view.snapshot().revision().fingerprint(),
        view.now(),
        view.reading(),
        position);
  }

  public String encode(String scope) {
    ByteBuffer bytes =
        ByteBuffer.allocate(CONTENT_BYTES + Integer.BYTES)
            .putLong(revision)
            .putLong(fingerprint)
            .putLong(time.getEpochSecond())
            .putInt(time.getNano())
            .put((byte) (reading == Reading.RULEBOOK ? 0 : 1))
            .putInt(position);
    // The prefix keeps a token from starting with a dash, which a command line would misread.
    return "t"
        + Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(bytes.putInt(checksum(bytes.array(), scope)).array());
  }

  public static Bookmark decode(String token, String scope, String name) {
    try {
      ByteBuffer bytes =
          ByteBuffer.wrap(Base64.getUrlDecoder().decode(token.replaceFirst("^t", "")));
      Bookmark bookmark =
          new Bookmark(
              bytes.getLong(),
              bytes.getLong(),
              Instant.ofEpochSecond(bytes.getLong(), bytes.getInt()),
              bytes.get() == 0 ? Reading.RULEBOOK : Reading.EXCHANGE,
              bytes.getInt());
      if (bookmark.encode(scope).equals(token)
          && bookmark.position >= 0
          && DateRange.SUPPORTED.contains(Chicago.date(bookmark.time))) {
        return bookmark;
      }
    } catch (IllegalArgumentException
        | BufferUnderflowException
        | DateTimeException
        | ArithmeticException e) {
      // Refused below, like any other token that is not one of ours.
    }
    throw Refusal.Reason.INVALID_TOKEN.because(
        "%s is damaged, or belongs to another request or catalog; start again without it.", name);
  }

  private static int checksum(byte[] bytes, String scope) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, CONTENT_BYTES);
    checksum.update(scope.getBytes(UTF_8));
    return (int) checksum.getValue();
  }
}
