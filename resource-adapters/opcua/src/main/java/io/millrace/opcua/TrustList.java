package io.millrace.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.json.Json;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.jspecify.annotations.Nullable;

/** Decides whether a server is the one that the admin meant. */
final class TrustList implements CertificateValidator {
  private final Set<String> fingerprints = new HashSet<>();
  private final MemoryTrustListManager authorities = new MemoryTrustListManager();

  /** Throws {@link IllegalArgumentException} where an entry cannot be read. */
  TrustList(List<String> entries) {
    for (String entry : entries) {
      String digits = entry.replaceAll("[\\s:]", "").toLowerCase(Locale.ROOT);
      if (digits.matches("[0-9a-f]{64}")) {
        fingerprints.add(digits);
      } else {
        for (X509Certificate certificate : certificates(entry)) {
          fingerprints.add(fingerprint(certificate));
          authorities.addTrustedCertificate(certificate);
        }
      }
    }
  }

  static List<X509Certificate> certificates(String pem) {
    String fault =
        "holds no certificate in PEM: "
            + Json.preview(Json.of(pem.strip().lines().findFirst().orElse("")));
    try {
      var text = new ByteArrayInputStream(pem.replace("\uFEFF", "").strip().getBytes(UTF_8));
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509").generateCertificates(text).stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (found.isEmpty()) {
        throw new IllegalArgumentException(fault);
      }
      return found;
    } catch (CertificateException unreadable) {
      throw new IllegalArgumentException(fault, unreadable);
    }
  }

  static String fingerprint(X509Certificate certificate) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A listed certificate is the server's own. One from an authority must also name the host. */
  @Override
  public void validateCertificateChain(
      List<X509Certificate> chain, @Nullable String applicationUri, String @Nullable [] hosts)
      throws UaException {
    X509Certificate own = chain.get(0);
    try {
      own.checkValidity();
      if (!fingerprints.contains(fingerprint(own))) {
        if (authorities.getTrustedCertificates().isEmpty()) {
          // Milo would say so in the words of a Java exception.
          throw new CertificateException("it is not listed");
        }
        Set<ValidationCheck> checks =
            Set.of(
                ValidationCheck.VALIDITY,
                ValidationCheck.HOSTNAME,
                ValidationCheck.APPLICATION_URI);
        new DefaultClientCertificateValidator(
                authorities, checks, new MemoryCertificateQuarantine())
            .validateCertificateChain(chain, applicationUri, hosts);
      }
    } catch (UaException | CertificateException untrusted) {
      throw new UaException(
          StatusCodes.Bad_CertificateUntrusted,
          "the certificate of '%s' is not trusted (%s). If the server's own has the SHA-256 fingerprint %s, add that to trustedCertificates"
              .formatted(
                  own.getSubjectX500Principal().getName(),
                  untrusted.getMessage(),
                  fingerprint(own)));
    }
  }
}
