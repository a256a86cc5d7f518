package io.millrace.mqtt.client;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.nodes.credential.TrustedCertificates;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLSocketFactory;

/** A broker's TLS settings, as Java takes them. */
final class Tls {
  private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  private Tls() {}

  static void check(Broker broker, Problems problems) {
    if (!broker.tls() && !(trusted(broker).certificates().isEmpty() && chain(broker).isEmpty())) {
      problems.add("tls", "must be true where certificates are given");
    }
    if (chain(broker).isEmpty() && !keyText(broker).isEmpty()) {
      problems.add("clientCertificate", "is required with a clientKey");
    }
    try {
      identity(broker);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException unreadable) {
      problems.add(
          "clientKey",
          "must be the client certificate's key, from -----BEGIN PRIVATE KEY-----. `openssl pkey` converts other forms");
    }
  }

  static SSLSocketFactory sockets(Broker broker) throws IOException {
    try {
      return trusted(broker).tlsContext(identity(broker)).getSocketFactory();
    } catch (GeneralSecurityException unusable) {
      throw new IOException("the client key cannot be used", unusable);
    }
  }

  private static KeyManager[] identity(Broker broker) throws GeneralSecurityException, IOException {
    List<Certificate> chain = chain(broker);
    if (chain.isEmpty()) {
      return new KeyManager[0];
    }
    Matcher pem = KEY.matcher(keyText(broker));
    byte[] encoded = Base64.getMimeDecoder().decode(pem.find() ? pem.group(1) : "");
    PrivateKey key =
        KeyFactory.getInstance(chain.get(0).getPublicKey().getAlgorithm())
            .generatePrivate(new PKCS8EncodedKeySpec(encoded));
    char[] noPassword = {};
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry("client", key, noPassword, chain.toArray(Certificate[]::new));
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, noPassword);
    return keys.getKeyManagers();
  }

  private static TrustedCertificates trusted(Broker broker) {
    return requireNonNullElse(broker.trustedCertificates(), TrustedCertificates.NONE);
  }

  private static List<Certificate> chain(Broker broker) {
    return requireNonNullElse(broker.clientCertificate(), TrustedCertificates.NONE).certificates();
  }

  private static String keyText(Broker broker) {
    return requireNonNullElse(broker.clientKey(), new Secret("")).reveal();
  }
}
