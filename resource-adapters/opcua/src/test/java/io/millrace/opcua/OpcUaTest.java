package io.millrace.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.items.ItemEvents;
import io.millrace.connector.kit.DamagingRelay;
import io.millrace.connector.kit.DamagingRelay.Damage;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.connector.kit.Loopback;
import io.millrace.connector.points.PointList;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adapter on the real plumbing, against Milo's server. */
class OpcUaTest {
  private static MiloServer server;
  private static int port;
  private final DeviceKit kit = new DeviceKit(new OpcUa());

  @BeforeAll
  static void startServer() throws Exception {
    port = Loopback.freePort();
    server = new MiloServer(port, Map.of("Temp", 21.3f, "Name", "Ofen ü"));
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  @AfterEach
  void disconnect() {
    kit.close();
  }

  private static ObjectNode plain(int port) {
    return Json.object()
        .put("endpointUrl", "opc.tcp://127.0.0.1:" + port)
        .put("securityPolicy", "none")
        .put("timeoutMs", 30_000);
  }

  private static ObjectNode secure(Credentials client, String trusted) throws Exception {
    return plain(port)
        .put("securityPolicy", "basic256Sha256")
        .put("certificate", client.certificatePem())
        .put("privateKey", client.keyPem())
        .set("trustedCertificates", Json.array().add(trusted));
  }

  private void connect(ObjectNode config) {
    kit.save(
        "ua",
        Json.write(Json.object().put("type", "opcua").put("writable", true).set("config", config)));
  }

  private JsonNode run(String function, String params) {
    return kit.function("ua", "f", "opcua." + function, params.replace('\'', '"')).call("ua", "f");
  }

  private NodeFailure failure(String function, String params) {
    return catchThrowableOfType(NodeFailure.class, () -> run(function, params));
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
    assertThatThrownBy(() -> kit.probe("ua")).hasMessageContaining("not trusted");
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

  @Test
  void readsEachNodeWithItsOwnStatus() {
    connect(plain(port));
    JsonNode values =
        run("read", "{'nodeIds': ['ns=2;s=Temp', 'nsu=urn:plant:tags;s=Name', 'ns=2;s=Gone']}");
    assertThat(values.findValuesAsText("value")).containsExactly("21.3", "Ofen ü", "null");
    assertThat(values.findValuesAsText("status"))
        .containsExactly("Good", "Good", "Bad_NodeIdUnknown");
    assertThat(failure("read", "{'nodeIds': ['ns=2;s=Gone']}"))
        .hasMessageContaining("ns=2;s=Gone: Bad_NodeIdUnknown");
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
  void browsesUpToALimit() {
    connect(plain(port));
    assertThat(run("browse", "{}").findValuesAsText("nodeId"))
        .contains("ns=2;s=Temp", "i=2253")
        .doesNotContain("i=2256");
    assertThat(run("browse", "{'depth': 2}").findValuesAsText("nodeId")).contains("i=2256");
    JsonNode cut = run("browse", "{'limit': 2}");
    assertThat(cut.get("nodes")).hasSize(2);
    assertThat(cut.get("truncated").asBoolean()).isTrue();
  }

  @Test
  void writesEveryTypeAsTheServerHoldsIt() {
    connect(plain(port));
    Map<Object, String> cases = new LinkedHashMap<>();
    cases.put(true, "true");
    cases.put(Byte.MIN_VALUE, "-128");
    cases.put(UByte.MAX, "255");
    cases.put(Short.MIN_VALUE, "-32768");
    cases.put(UShort.MAX, "65535");
    cases.put(Integer.MIN_VALUE, "-2147483648");
    cases.put(UInteger.MAX, "4294967295");
    cases.put(Long.MIN_VALUE, "-9223372036854775808");
    cases.put(ULong.MAX, "18446744073709551615");
    cases.put(0.1f, "0.1");
    cases.put(0.1d, "0.1");
    cases.put("größer", "'größer'");
    cases.put(new DateTime(Instant.parse("2026-03-01T07:00:00Z")), "'2026-03-01T08:00:00+01:00'");
    cases.put(new Integer[] {1, 2}, "[1, 2]");
    cases.forEach(
        (expected, written) -> {
          UaVariableNode node = server.add("Typed", expected);
          run(
              "write",
              "{'nodeId': 'ns=2;s=Typed', 'readBack': true, 'value': %s}".formatted(written));
          assertThat(server.get("Typed")).isEqualTo(expected);
          node.delete();
        });
    assertThat(kit.audit()).hasSize(cases.size());
  }

  @Test
  void sendsAWriteOnceAndOnlyIfItFits() {
    server.add("Speed", (short) 0);
    connect(plain(port));
    kit.function(
        "ua", "set", "opcua.write", "{\"nodeId\": \"ns=2;s=Speed\", \"min\": 0, \"max\": 300}");
    int before = server.writes.get();
    for (String params :
        List.of(
            "{\"value\": 301}",
            "{\"value\": 1.5}",
            "{\"value\": \"fast\"}",
            "{\"value\": 1, \"max\": 900}")) {
      assertThat(
              catchThrowableOfType(NodeFailure.class, () -> kit.call("ua", "set", params))
                  .isCertain())
          .isTrue();
    }
    assertThat(kit.audit()).isEmpty();
    kit.call("ua", "set", "{\"value\": 300}");
    assertThat(server.writes).hasValue(before + 1);
    assertThat(server.get("Speed")).isEqualTo((short) 300);
    assertThat(kit.audit().get(0).path("value").asInt()).isEqualTo(300);

    NodeFailure refused =
        failure("write", "{'nodeId': 'ns=2;s=Speed', 'dataType': 'string', 'value': 'x'}");
    assertThat(refused).hasMessageContaining("Bad_TypeMismatch");
    assertThat(refused.isCertain()).isTrue();
  }

  @Test
  void leavesTheOutcomeOpenWhereTheValueDoesNotReadBack() {
    server
        .add("Stuck", 5)
        .getFilterChain()
        .addLast(AttributeFilters.setValue((context, value) -> {}));
    connect(plain(port));
    NodeFailure failure =
        failure("write", "{'nodeId': 'ns=2;s=Stuck', 'value': 6, 'readBack': true}");
    assertThat(failure).hasMessageContaining("6 was written, but 5 was read back");
    assertThat(failure.isCertain()).isFalse();
  }

  @Test
  void reportsChangesBeyondTheDeadbandAndThoseOfAnOutage() throws Exception {
    int ownPort = Loopback.freePort();
    connect(plain(ownPort));
    kit.function(
        "ua",
        "watch",
        "opcua.subscribe",
        """
        {"nodeIds": ["ns=2;s=Level", "ns=2;s=State", "ns=2;s=Gone"], "updateRateMs": 20, "deadband": 5}""");
    ItemEvents memory = new ItemEvents();
    List<String> changes = new CopyOnWriteArrayList<>();
    Set<String> found = ConcurrentHashMap.newKeySet();
    var patiently = await().atMost(Duration.ofSeconds(90));
    kit.connections()
        .subscribe(
            "ua",
            "watch",
            event -> {
              memory
                  .changesIn(event)
                  .values()
                  .forEach(item -> changes.add(item.get("value").asText()));
              found.addAll(event.path("found").findValuesAsText("nodeId"));
            });
    try (MiloServer first = new MiloServer(ownPort, Map.of("Level", 10, "State", "idle"))) {
      patiently.until(() -> found.containsAll(List.of("ns=2;s=Level", "ns=2;s=State")));
      first.set("Level", 12);
      first.set("State", "busy");
      patiently.until(() -> changes.contains("busy"));
      first.set("Level", 20);
      patiently.until(() -> changes.contains("20"));
      assertThat(kit.health("ua").lastError()).contains("ns=2;s=Gone: Bad_NodeIdUnknown");
    }
    try (MiloServer second = new MiloServer(ownPort, Map.of("Level", 20, "State", "done"))) {
      patiently.until(() -> changes.contains("done"));
      second.set("Level", 30);
      patiently.untilAsserted(
          () -> assertThat(changes).containsExactly("busy", "20", "done", "30"));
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

  @Test
  void importsAPointList() {
    connect(plain(port));
    byte[] file = "Tag;Node ID\r\nTemp;\"NS=2; S=Temp\"\r\nWrong;40001\r\n".getBytes(UTF_8);
    var rows = PointList.read(file, null, kit.connections().require("ua")).rows();
    assertThat(rows.get(0).understoodAs()).isEqualTo("node ns=2;s=Temp");
    assertThat(rows.get(1).error()).contains("must be a node id");
  }
}
