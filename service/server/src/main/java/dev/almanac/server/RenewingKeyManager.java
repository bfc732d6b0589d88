package dev.almanac.server;

import dev.almanac.answer.Refusal;
import java.net.Socket;
import java.nio.file.Path;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Presents the certificate that is in the files now, or the last good one while they disagree. */
final class RenewingKeyManager extends X509ExtendedKeyManager {
  private static final Logger LOG = Logger.getLogger(RenewingKeyManager.class);
  private static final Duration REREAD = Duration.ofSeconds(2);

  private final Path certificateFile;
  private final Path keyFile;
  // An alias is an index here, so that a renewal cannot part one handshake's chain from its key.
  private final List<TlsIdentity> identities = new CopyOnWriteArrayList<>();
  private long lastRead = System.nanoTime();
  private boolean warned;

  RenewingKeyManager(Path certificateFile, Path keyFile) {
    this.certificateFile = certificateFile;
    this.keyFile = keyFile;
    identities.add(TlsIdentity.read(certificateFile, keyFile));
  }

  @Override
  public String chooseEngineServerAlias(String keyType, Principal[] issuers, SSLEngine engine) {
    return newestAlias();
  }

  @Override
  public String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
    return newestAlias();
  }

  @Override
  public String[] getServerAliases(String keyType, Principal[] issuers) {
    return new String[] {newestAlias()};
  }

  @Override
  public X509Certificate[] getCertificateChain(String alias) {
    return identities.get(Integer.parseInt(alias)).chain().toArray(X509Certificate[]::new);
  }

  @Override
  public PrivateKey getPrivateKey(String alias) {
    return identities.get(Integer.parseInt(alias)).key();
  }

  @Override
  public String[] getClientAliases(String keyType, Principal[] issuers) {
    return new String[0];
  }

  @Override
  public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
    return null;
  }

  private synchronized String newestAlias() {
    if (System.nanoTime() - lastRead > REREAD.toNanos()) {
      lastRead = System.nanoTime();
      try {
        TlsIdentity present = TlsIdentity.read(certificateFile, keyFile);
        if (!present.chain().equals(identities.get(identities.size() - 1).chain())) {
          identities.add(present);
          LOG.info("The renewed TLS certificate is in use.");
        }
        warned = false;
      } catch (Refusal unusable) {
        if (!warned) {
          LOG.warnf("The last good TLS certificate stays in use. %s", unusable.sentence());
        }
        warned = true;
      }
    }
    return Integer.toString(identities.size() - 1);
  }
}
