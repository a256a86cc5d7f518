package io.millrace.nodes.credential;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Certificates of a plant's own authority or servers, trusted beside those that Java trusts. */
@ConfigValue(format = "pem")
public record TrustedCertificates(List<Certificate> certificates) {
  public static final TrustedCertificates NONE = new TrustedCertificates(List.of());

  public static TrustedCertificates fromJson(JsonNode json) {
    return parse(json.asText().getBytes(UTF_8));
  }

  public static TrustedCertificates parse(byte[] pem) {
    try {
      return new TrustedCertificates(
          List.copyOf(
              CertificateFactory.getInstance("X.509")
                  .generateCertificates(new ByteArrayInputStream(pem))));
    } catch (GeneralSecurityException unreadable) {
      throw new IllegalArgumentException(
          "must be certificates in PEM form, from -----BEGIN CERTIFICATE-----", unreadable);
    }
  }

  /** {@code identity} holds a client certificate, where the other side asks for one. */
  public SSLContext tlsContext(KeyManager... identity) {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init((KeyStore) null);
      if (!certificates.isEmpty()) {
        List<Certificate> all = new ArrayList<>(certificates);
        all.addAll(List.of(((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers()));
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (Certificate certificate : all) {
          store.setCertificateEntry("trusted-" + store.size(), certificate);
        }
        trust.init(store);
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(identity, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("Java's trust store cannot be read", e);
    }
  }
}
