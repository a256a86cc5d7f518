package io.millrace.opcua;

import java.security.KeyPair;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Base64;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/** A new self-signed application certificate. */
record Credentials(KeyPair keys, X509Certificate certificate) {
  static Credentials create(String name) {
    try {
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      return new Credentials(
          keys,
          new SelfSignedCertificateBuilder(keys)
              .setCommonName(name)
              .setApplicationUri("urn:" + name)
              .addIpAddress("127.0.0.1")
              .build());
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  String certificatePem() throws CertificateException {
    return pem("CERTIFICATE", certificate.getEncoded());
  }

  String keyPem() {
    return pem("PRIVATE KEY", keys.getPrivate().getEncoded());
  }

  private static String pem(String label, byte[] bytes) {
    return "-----BEGIN %s-----\r\n%s\r\n-----END %s-----\r\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(bytes), label);
  }
}
