package io.millrace.launcher.tls;

import static java.util.Objects.requireNonNullElse;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The certificate with which an instance serves HTTPS: its key, and its chain with its own first.
 */
public record ServerCertificate(PrivateKey key, List<Certificate> chain) {
  public static final String PASSWORD_VARIABLE = "MILLRACE_CERTIFICATE_PASSWORD";

  /**
   * Reads PKCS #12 or PEM.
   *
   * @param keyFile null where the key is in the certificate's file
   */
  public static ServerCertificate read(Path file, @Nullable Path keyFile, String password) {
    try {
      PemFile pem = PemFile.read(file);
      if (pem.isEmpty() && keyFile == null) {
        return fromPkcs12(file, password.toCharArray());
      }
      PrivateKey key =
          (keyFile == null ? pem : PemFile.read(keyFile))
              .privateKey(password.toCharArray())
              .orElseThrow(
                  () ->
                      new LaunchException(
                          "there is no private key in %s. Name its file with --key."
                              .formatted(requireNonNullElse(keyFile, file))));
      return new ServerCertificate(key, ownFirst(PemFile.certificates(file), key, file));
    } catch (IOException | GeneralSecurityException e) {
      throw new LaunchException(
          "cannot read the certificate %s or its key (%s). It must be PEM or PKCS #12, with any password in %s."
              .formatted(file, e, PASSWORD_VARIABLE),
          e);
    }
  }

  /** Adds it to a key store whose keys have the store's own password. It need not exist. */
  public void addTo(Path store, String alias, char[] password) throws IOException {
    try {
      KeyStore keys =
          Files.exists(store) ? KeyStore.getInstance(store.toFile(), password) : empty();
      keys.setKeyEntry(alias, key, password, chain.toArray(Certificate[]::new));
      try (OutputStream out = Files.newOutputStream(store)) {
        keys.store(out, password);
      }
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot add the certificate to " + store, e);
    }
  }

  /** Changes with any certificate of the chain, and does not hold the key. */
  @Override
  public String toString() {
    return chain.toString();
  }

  private static KeyStore empty() throws IOException, GeneralSecurityException {
    KeyStore keys = KeyStore.getInstance("PKCS12");
    keys.load(null, null);
    return keys;
  }

  private static ServerCertificate fromPkcs12(Path file, char[] password)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(file.toFile(), password);
    for (String alias : Collections.list(store.aliases())) {
      if (store.getKey(alias, password) instanceof PrivateKey key) {
        return new ServerCertificate(key, List.of(store.getCertificateChain(alias)));
      }
    }
    throw new LaunchException("there is no private key in " + file + ".");
  }

  private static List<Certificate> ownFirst(List<Certificate> found, PrivateKey key, Path file)
      throws GeneralSecurityException {
    List<Certificate> chain = new ArrayList<>(found);
    if (!chain.isEmpty() && !belongsTo(chain.get(0), key)) {
      // Some authorities deliver the chain from the root down.
      Collections.reverse(chain);
    }
    if (chain.isEmpty() || !belongsTo(chain.get(0), key)) {
      throw new LaunchException(
          "the private key does not belong to the certificate in " + file + ".");
    }
    return chain;
  }

  private static boolean belongsTo(Certificate certificate, PrivateKey key)
      throws GeneralSecurityException {
    if (!certificate.getPublicKey().getAlgorithm().equals(key.getAlgorithm())) {
      return false;
    }
    Signature probe =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    probe.initSign(key);
    byte[] signed = probe.sign();
    probe.initVerify(certificate.getPublicKey());
    try {
      return probe.verify(signed);
    } catch (SignatureException ofAnotherLength) {
      return false;
    }
  }
}
