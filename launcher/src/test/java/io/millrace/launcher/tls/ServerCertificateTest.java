package io.millrace.launcher.tls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what OpenSSL writes. */
class ServerCertificateTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeFiles() throws IOException, InterruptedException {
    String script =
        """
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=root -keyout root.key -out root.pem
        openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=mill -CA root.pem -CAkey root.key -keyout pkcs8.key -out own.pem
        openssl rsa -in pkcs8.key -traditional -out pkcs1.key
        openssl rsa -in pkcs8.key -traditional -aes256 -passout pass:open-sesame -out pkcs1-locked.key
        openssl pkey -in pkcs8.key -aes256 -passout pass:open-sesame -out pkcs8-locked.key
        openssl ec -in root.key -out sec1.key
        openssl x509 -in own.pem -outform der -out own.der
        openssl pkcs12 -export -in own.pem -inkey pkcs8.key -certfile root.pem -passout pass:open-sesame -out all.pfx
        cat own.pem root.pem > chain.pem
        { printf '\\357\\273\\277'; cat root.pem own.pem pkcs8.key | sed 's/$/\\r/'; } > windows.pem
        """;
    Process openssl =
        new ProcessBuilder("sh", "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(openssl.getInputStream().readAllBytes(), UTF_8);
    assertThat(openssl.waitFor()).as(output).isZero();
  }

  private static ServerCertificate read(String file, String key, String password) {
    return ServerCertificate.read(
        folder.resolve(file), key == null ? null : folder.resolve(key), password);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pkcs1.key", "pkcs1-locked.key", "pkcs8-locked.key"})
  void readsEachFormOfAKeyAlike(String key) {
    assertThat(read("chain.pem", key, "open-sesame")).isEqualTo(read("chain.pem", "pkcs8.key", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"all.pfx", "windows.pem"})
  void readsAFileThatHoldsAllWithItsOwnCertificateFirst(String file) {
    assertThat(read(file, null, "open-sesame")).isEqualTo(read("chain.pem", "pkcs8.key", ""));
  }

  @Test
  void readsEllipticKeysAndBinaryCertificates() {
    assertThat(read("root.pem", "sec1.key", "").key().getAlgorithm()).isEqualTo("EC");
    assertThat(read("own.der", "pkcs8.key", "").chain()).hasSize(1);
  }

  @Test
  void saysWhatIsWrong() {
    assertThatThrownBy(() -> read("own.pem", null, "")).hasMessageContaining("--key");
    assertThatThrownBy(() -> read("own.pem", "root.key", ""))
        .hasMessageContaining("does not belong");
    assertThatThrownBy(() -> read("all.pfx", null, "wrong"))
        .hasMessageContaining("MILLRACE_CERTIFICATE_PASSWORD");
    assertThatThrownBy(() -> read("own.pem", "pkcs8-locked.key", "wrong"))
        .hasMessageContaining("password is wrong");
    assertThatThrownBy(() -> read("absent.pem", null, ""))
        .hasMessageContaining("NoSuchFileException");
  }
}
