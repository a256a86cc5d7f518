package io.millrace.nodes.credential;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate that is good for 127.0.0.1, and not for the name localhost. */
public record TestCertificate(SSLContext serverContext, String pem) {
  private static TestCertificate made;

  public static synchronized TestCertificate get() throws Exception {
    if (made == null) {
      made = make();
    }
    return made;
  }

  private static TestCertificate make() throws Exception {
    Path file = Files.createTempDirectory("certificate").resolve("keys.p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                file.toString()));
    command.addAll(
        List.of(
            "-genkeypair -alias peer -keyalg EC -dname CN=peer -ext san=ip:127.0.0.1 -storepass testing"
                .split(" ")));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), "testing".toCharArray());
    Files.delete(file);
    Files.delete(file.getParent());
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, "testing".toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    String encoded =
        Base64.getMimeEncoder().encodeToString(store.getCertificate("peer").getEncoded());
    return new TestCertificate(
        context, "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
  }
}
