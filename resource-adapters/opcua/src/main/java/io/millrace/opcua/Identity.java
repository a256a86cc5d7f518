package io.millrace.opcua;

import io.millrace.core.config.Secret;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;

/** The certificate and key with which Millrace shows itself to a server. */
record Identity(List<X509Certificate> chain, KeyPair keys, String applicationUri) {
  /** Throws {@link IllegalArgumentException} with the reason. */
  static Identity of(UaConfig config) {
    String pem = config.certificate();
    Secret secret = config.privateKey();
    if (pem == null || secret == null) {
      throw new IllegalArgumentException(
          "is required, with its privateKey, unless securityPolicy is none");
    }
    List<X509Certificate> chain = TrustList.certificates(pem);
    X509Certificate own = chain.get(0);
    PrivateKey key = key(secret.reveal());
    if (!(own.getPublicKey() instanceof RSAKey shown)
        || !shown.getModulus().equals(((RSAKey) key).getModulus())) {
      throw new IllegalArgumentException("does not belong to the privateKey");
    }
    String uri =
        CertificateUtil.getSanUri(own)
            .orElseThrow(
                () -> new IllegalArgumentException("needs a URI as a subject alternative name"));
    return new Identity(chain, new KeyPair(own.getPublicKey(), key), uri);
  }

  private static PrivateKey key(String pem) {
    try {
      byte[] encoded =
          Base64.getMimeDecoder()
              .decode(pem.replaceAll("(?s)^.*?-----BEGIN[^-]*-----|-----END.*", ""));
      return KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(encoded));
    } catch (GeneralSecurityException | IllegalArgumentException unreadable) {
      throw new IllegalArgumentException(
          "needs a privateKey that is RSA, and begins with BEGIN PRIVATE KEY", unreadable);
    }
  }
}
