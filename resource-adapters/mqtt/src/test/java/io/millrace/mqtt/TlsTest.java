package io.millrace.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.kit.Loopback;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class TlsTest extends BrokerTest {
  private static final String MESSAGE = "{'topic': 'secure', 'payload': 'hello'}";

  private final int securePort = Loopback.freePort();
  private final int misnamedPort = Loopback.freePort();

  @Override
  String moreSettings() throws Exception {
    for (String name : List.of("broker", "other", "client")) {
      Mosquitto.run(
          folder,
          "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=%s -addext subjectAltName=%s -keyout %s.key -out %s.pem"
              .formatted(
                  name, name.equals("broker") ? "IP:127.0.0.1" : "DNS:other.invalid", name, name));
    }
    Mosquitto.run(folder, "mosquitto_passwd -c -b users mill race");
    return """
        listener %d 127.0.0.1
        certfile broker.pem
        keyfile broker.key
        cafile client.pem
        require_certificate true
        password_file users
        listener %d 127.0.0.1
        certfile other.pem
        keyfile other.key
        allow_anonymous true"""
        .formatted(securePort, misnamedPort);
  }

  @Test
  void signsInWithACertificateAndAPassword() throws Exception {
    save("broker", "mqtt", securePort, signedIn("race").toString());
    send("broker", MESSAGE);
    save(
        "edge",
        "sparkplugb",
        securePort,
        signedIn("race").put("groupId", "G").put("edgeNodeId", "E").toString());
    send("edge", "{'deviceId': 'D', 'metrics': {'t': 1}}");

    assertThat(broker.await("secure|.*DDATA.*", 2)).hasSize(2);
    save("broker", "mqtt", securePort, signedIn("wrong").toString());
    assertFails(() -> send("broker", MESSAGE), ErrorCode.AUTH_ERROR, "user name or password");
  }

  @Test
  void refusesABrokerThatIsUntrustedOrHasAnotherName() throws Exception {
    save("broker", "mqtt", misnamedPort, "{'tls': true}");
    assertFails(() -> send("broker", MESSAGE), ErrorCode.NETWORK_ERROR, "certification path");
    save("broker", "mqtt", misnamedPort, trusting("other.pem").toString());
    assertFails(
        () -> send("broker", MESSAGE), ErrorCode.NETWORK_ERROR, "subject alternative names");

    assertThatThrownBy(
            () -> save("broker", "mqtt", securePort, signedIn("race").put("tls", false).toString()))
        .hasMessageContaining("must be true where certificates");
    assertThatThrownBy(
            () ->
                save(
                    "broker",
                    "mqtt",
                    securePort,
                    signedIn("race").put("clientKey", "x").toString()))
        .hasMessageContaining("BEGIN PRIVATE KEY");
  }

  private ObjectNode signedIn(String password) throws IOException {
    return trusting("broker.pem")
        .put("clientCertificate", Files.readString(folder.resolve("client.pem")))
        .put("clientKey", Files.readString(folder.resolve("client.key")))
        .put("username", "mill")
        .put("password", password);
  }

  private ObjectNode trusting(String file) throws IOException {
    return Json.object()
        .put("tls", true)
        .put("trustedCertificates", Files.readString(folder.resolve(file)));
  }
}
