package io.millrace.launcher.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcePEMDecryptorProviderBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;
import org.jspecify.annotations.Nullable;

/** The blocks of a PEM file, in each of the forms that OpenSSL writes a key in. */
public final class PemFile {
  private static final String BYTE_ORDER_MARK = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);

  private final List<Object> blocks = new ArrayList<>();

  private PemFile() {}

  static PemFile read(Path file) throws IOException {
    PemFile pem = new PemFile();
    String text = Files.readString(file, ISO_8859_1).replace(BYTE_ORDER_MARK, "");
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        pem.blocks.add(block);
      }
    } catch (IllegalStateException notBase64) {
      throw new IOException(notBase64.getMessage(), notBase64);
    }
    return pem;
  }

  /** Those of a PEM file, or the one of a DER file. */
  public static List<Certificate> certificates(Path file)
      throws IOException, GeneralSecurityException {
    PemFile pem = read(file);
    if (pem.isEmpty()) {
      return List.of(certificate(Files.readAllBytes(file)));
    }
    List<Certificate> found = new ArrayList<>();
    for (Object block : pem.blocks) {
      if (block instanceof X509CertificateHolder holder) {
        found.add(certificate(holder.getEncoded()));
      }
    }
    return found;
  }

  boolean isEmpty() {
    return blocks.isEmpty();
  }

  Optional<PrivateKey> privateKey(char[] password) throws IOException, GeneralSecurityException {
    for (Object block : blocks) {
      PrivateKeyInfo key = keyIn(block, password);
      if (key != null) {
        ASN1ObjectIdentifier algorithm = key.getPrivateKeyAlgorithm().getAlgorithm();
        // Java knows each kind of key by its identifier, except this one.
        KeyFactory keys =
            KeyFactory.getInstance(
                algorithm.equals(X9ObjectIdentifiers.id_ecPublicKey) ? "EC" : algorithm.getId());
        return Optional.of(keys.generatePrivate(new PKCS8EncodedKeySpec(key.getEncoded())));
      }
    }
    return Optional.empty();
  }

  private static Certificate certificate(byte[] der) throws GeneralSecurityException {
    return CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(der));
  }

  private static @Nullable PrivateKeyInfo keyIn(Object block, char[] password) throws IOException {
    if (block instanceof PEMKeyPair pair) {
      return pair.getPrivateKeyInfo();
    }
    if (block instanceof PEMEncryptedKeyPair encrypted) {
      return encrypted
          .decryptKeyPair(
              new JcePEMDecryptorProviderBuilder()
                  .setProvider(new BouncyCastleProvider())
                  .build(password))
          .getPrivateKeyInfo();
    }
    if (block instanceof PKCS8EncryptedPrivateKeyInfo encrypted) {
      try {
        return encrypted.decryptPrivateKeyInfo(
            new JcePKCSPBEInputDecryptorProviderBuilder()
                .setProvider(new BouncyCastleProvider())
                .build(password));
      } catch (PKCSException e) {
        throw new IOException("the key's password is wrong", e);
      }
    }
    return block instanceof PrivateKeyInfo plain ? plain : null;
  }
}
