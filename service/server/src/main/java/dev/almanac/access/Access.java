package dev.almanac.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;

/** Who may read and who may write. Tokens are never logged or sent back. */
public final class Access {
  static final Set<String> RESERVED = Set.of("admin", "reader", "anyone");

  private final HashCode adminToken;
  private final Optional<HashCode> readToken;
  private final Optional<TokenFile> named;

  /** Anyone may read if there is no read token, and no file of tokens or one that says so. */
  public Access(String adminToken, Optional<String> readToken, Optional<TokenFile> named) {
    this.adminToken = TokenFile.digest(adminToken);
    this.readToken = readToken.map(TokenFile::digest);
    this.named = named;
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
    return isOpenToReaders() || isKnown(token);
  }

  public boolean isKnown(String token) {
    return holderOf(token).isPresent();
  }

  /** Returns the token's name, if it may write. */
  public Optional<String> writer(String token) {
    return holderOf(token).filter(TokenFile.Holder::writes).map(TokenFile.Holder::name);
  }

  public boolean isOpenToReaders() {
    return readToken.isEmpty() && named.map(TokenFile::letsAnyoneRead).orElse(true);
  }

  /** Returns how many lines of the file of tokens grant nothing, or 1 if it cannot be read. */
  public int tokenFileFaults() {
    return named.map(TokenFile::faults).orElse(0);
  }

  /** Only digests are compared, so the time taken tells nothing of a token. */
  private Optional<TokenFile.Holder> holderOf(String token) {
    HashCode digest = TokenFile.digest(token);
    if (digest.equals(adminToken)) {
      return Optional.of(new TokenFile.Holder("admin", true));
    }
    return readToken
        .filter(digest::equals)
        .map(unused -> new TokenFile.Holder("reader", false))
        .or(() -> named.flatMap(file -> file.holderOf(token)));
  }
}
