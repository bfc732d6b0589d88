package dev.almanac.server;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/** A certificate chain, and the key that has been shown to be its own. */
record TlsIdentity(List<X509Certificate> chain, PrivateKey key) {
  static TlsIdentity read(Path certificateFile, Path keyFile) {
    try {
      List<X509Certificate> chain = new ArrayList<>();
      for (Object block : blocks(certificateFile)) {
        if (block instanceof X509CertificateHolder certificate) {
          chain.add(new JcaX509CertificateConverter().getCertificate(certificate));
        }
      }
      Optional<PrivateKeyInfo> key =
          blocks(keyFile).stream()
              .map(block -> block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block)
              .filter(PrivateKeyInfo.class::isInstance)
              .map(PrivateKeyInfo.class::cast)
              .findFirst();
      if (chain.isEmpty() || key.isEmpty()) {
        throw INVALID_FIELD.because(
            "The TLS files are unusable; give PEM certificates, and an unencrypted PKCS#8, PKCS#1"
                + " or SEC1 key.");
      }
      TlsIdentity identity =
          new TlsIdentity(chain, new JcaPEMKeyConverter().getPrivateKey(key.get()));
      if (!identity.isPair()) {
        throw INVALID_FIELD.because(
            "ALMANAC_TLS_KEY is not the key of the first certificate in ALMANAC_TLS_CERT.");
      }
      return identity;
    } catch (IOException
        | GeneralSecurityException
        | IllegalStateException
        | IllegalArgumentException e) {
      throw INVALID_FIELD.because("A TLS file cannot be read: %s.", e.getMessage());
    }
  }

  private boolean isPair() throws GeneralSecurityException {
    if (!key.getAlgorithm().equals(chain.get(0).getPublicKey().getAlgorithm())) {
      return false;
    }
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(chain.get(0).getPublicKey());
    return signature.verify(signed);
  }

  private static List<Object> blocks(Path file) throws IOException {
    List<Object> blocks = new ArrayList<>();
    try (PEMParser parser = new PEMParser(new StringReader(Files.readString(file, ISO_8859_1)))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        blocks.add(block);
      }
    }
    return blocks;
  }
}
