package io.millrace.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.kit.DamagingRelay;
import io.millrace.connector.kit.DamagingRelay.Damage;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a session is secured, and how it fails. */
class SessionTest extends OnMilo {
  private static ObjectNode secure(Credentials client, String trusted) throws Exception {
    return plain(port)
        .put("securityPolicy", "basic256Sha256")
        .put("certificate", client.certificatePem())
        .put("privateKey", client.keyPem())
        .set("trustedCertificates", Json.array().add(trusted));
  }

  @ParameterizedTest
  @CsvSource({
    "basic256Sha256,sign",
    "basic256Sha256,signAndEncrypt",
    "aes128Sha256RsaOaep,signAndEncrypt",
    "aes256Sha256RsaPss,signAndEncrypt"
  })
  void signsInOnASecuredSession(String policy, String mode) throws Exception {
    connect(
        secure(MiloServer.CLIENT, MiloServer.SERVER.certificatePem())
            .put("securityPolicy", policy)
            .put("securityMode", mode)
            .put("username", "ann")
            .put("password", "pässword"));
    assertThat(kit.probe("ua").at("/namespaces/2").asText()).isEqualTo("urn:plant:tags");
    assertThat(server.server.getSessionManager().getAllSessions())
        .anyMatch(
            session ->
                session
                        .getEndpoint()
                        .getSecurityPolicyUri()
                        .replaceAll(".*#|_", "")
                        .equalsIgnoreCase(policy)
                    && session.getEndpoint().getSecurityMode().name().equalsIgnoreCase(mode));
  }

  @Test
  void namesTheFingerprintOfAnUnknownServerAndThenTrustsIt() throws Exception {
    String fingerprint = TrustList.fingerprint(MiloServer.SERVER.certificate());
    connect(secure(MiloServer.CLIENT, MiloServer.CLIENT.certificatePem()));
    assertThatThrownBy(() -> kit.probe("ua"))
        .hasMessageContaining("not trusted")
        .hasMessageContaining(fingerprint);
    connect(plain(port).put("username", "ann").put("password", "pässword"));
    assertThatThrownBy(() -> kit.probe("ua"))
        .hasMessageContaining("not trusted (it is not listed)")
        .hasMessageContaining(fingerprint);
    connect(secure(MiloServer.CLIENT, fingerprint.toUpperCase(Locale.ROOT)));
    assertThat(kit.probe("ua").has("product")).isTrue();
  }

  @Test
  void saysWhyASessionIsRefused() throws Exception {
    String trusted = MiloServer.SERVER.certificatePem();
    connect(secure(Credentials.create("stranger"), trusted));
    assertThatThrownBy(() -> kit.probe("ua")).hasMessageContaining("Does the server trust");
    connect(secure(MiloServer.CLIENT, trusted).put("username", "ann").put("password", "wrong"));
    assertThatThrownBy(() -> kit.probe("ua")).hasMessageContaining("Check username and password");
    connect(
        secure(MiloServer.CLIENT, trusted)
            .put("securityPolicy", "aes128Sha256RsaOaep")
            .put("securityMode", "sign"));
    assertThatThrownBy(() -> kit.probe("ua")).hasMessageContaining("does not offer");
  }

  @Test
  void refusesAConfigurationThatCannotWork() throws Exception {
    ObjectNode otherKey =
        secure(MiloServer.CLIENT, "nonsense")
            .put("privateKey", MiloServer.SERVER.keyPem())
            .put("endpointUrl", "plc:4840");
    assertThatThrownBy(() -> connect(otherKey))
        .hasMessageContainingAll(
            "does not belong", "no certificate in PEM", "must look like opc.tcp");
    assertThatThrownBy(() -> connect(plain(port).without("securityPolicy")))
        .hasMessageContaining("unless securityPolicy is none");
  }

  /** Only a signature shows that a value has changed on the way. */
  @Test
  void aDamagedReplyOnASignedSessionIsAnErrorAndTheNextSessionWorks() throws Exception {
    try (DamagingRelay relay = new DamagingRelay(chunk -> chunk[0] == 'M')) {
      relay.forwardTo(port);
      connect(
          secure(MiloServer.CLIENT, MiloServer.SERVER.certificatePem())
              .put("endpointUrl", "opc.tcp://127.0.0.1:" + relay.port())
              .put("securityMode", "sign")
              .put("timeoutMs", 1000));
      Runnable read =
          () ->
              assertThat(run("read", "{'nodeIds': ['ns=2;s=Name']}").at("/values/0/value").asText())
                  .isEqualTo("Ofen ü");
      for (Damage damage : Damage.seeded(5, 5)) {
        relay.assertFails(damage, 0, read);
      }
      DamagingRelay.awaitWorking(read);
    }
  }

  @Test
  void failsOnASilentServer() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      connect(plain(silent.getLocalPort()).put("timeoutMs", 200));
      assertThat(failure("read", "{'nodeIds': ['i=2258']}").code())
          .isEqualTo(ErrorCode.NETWORK_ERROR);
    }
  }
}
