package dev.almanac.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;

/**
 * Who may read and who may write. Tokens are compared in constant time, and never logged or sent
 * back.
 */
public final class Access {
  private final byte[] adminToken;
  private final Optional<byte[]> readToken;

  /** With no read token, anyone may read. */
  public Access(String adminToken, Optional<String> readToken) {
    this.adminToken = digest(adminToken);
    this.readToken = readToken.map(Access::digest);
  }

  /**
   * From an HTTP Authorization header. Browsers and calendars can send only a password, so that
   * carries it too.
   */
  public static String tokenIn(String authorization) {
    String[] header = authorization.strip().split(" +", 2);
    if (header.length < 2) {
      return "";
    }
    if (!header[0].equalsIgnoreCase("Basic")) {
      return header[1];
    }
    try {
      return new String(Base64.getDecoder().decode(header[1]), UTF_8).replaceFirst("^[^:]*:", "");
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }

  public boolean mayRead(String token) {
    return readToken.isEmpty() || matches(readToken.get(), token) || matches(adminToken, token);
  }

  public boolean mayWrite(String token) {
    return matches(adminToken, token);
  }

  public boolean isOpenToReaders() {
    return readToken.isEmpty();
  }

  /** Digests have one length, so the time taken tells nothing of the token's either. */
  private static boolean matches(byte[] expected, String token) {
    return MessageDigest.isEqual(expected, digest(token));
  }

  private static byte[] digest(String token) {
    return Hashing.sha256().hashString(token, UTF_8).asBytes();
  }
}
