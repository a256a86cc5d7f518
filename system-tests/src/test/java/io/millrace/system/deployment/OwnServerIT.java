package io.millrace.system.deployment;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.LOOPBACK;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.millrace.system.harness.Api;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Mosquitto;
import io.millrace.system.harness.OpcUaPeer;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Postgres;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.Server;
import io.millrace.system.harness.Workflow;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An administrator installs Millrace on a server of their own, redeploys it, and removes it. */
@Tag("deployment")
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class OwnServerIT {
  private static final String PASSWORD = "the-first-password";
  private static final String MODBUS_DEVICE =
      "resource-adapters/modbus/src/test/resources/pymodbus_device.py";

  /** One to each device, and the MQTT trigger has a session of its own. */
  private static final int LINKS = 4;

  private final int modbusPort = Fixtures.freePort();
  @AutoClose private final Postgres postgres = new Postgres();
  @AutoClose private final Mosquitto mqtt = new Mosquitto();
  @AutoClose private final OpcUaPeer opcUa = new OpcUaPeer();
  @AutoClose private final Receiver receiver = new Receiver();

  @AutoClose
  private final Peer modbus =
      Peer.start(Peer.PYTHON, MODBUS_DEVICE, "tcp", String.valueOf(modbusPort));

  @TempDir Path folder;

  OwnServerIT() throws Exception {}

  @Test
  void onPayara() throws Exception {
    installRedeployAndRemove(new OwnPayara());
  }

  @Test
  void onWildFly() throws Exception {
    installRedeployAndRemove(new OwnWildFly());
  }

  private void installRedeployAndRemove(OwnServer own) throws Exception {
    Map<String, String> environment = new HashMap<>(postgres.environment());
    environment.put("MILLRACE_DATA_DIR", Files.createDirectory(folder.resolve("data")).toString());
    environment.put("MILLRACE_ADMIN_PASSWORD", PASSWORD);
    try (own) {
      own.start(folder, environment);
      try {
        own.install();
        String origin = "http://" + LOOPBACK + ":" + own.httpPort;
        Server server = Server.at(origin + OwnServer.CONTEXT_ROOT, PASSWORD);
        server.awaitHealthy();
        assertAll(
            () -> assertResourcesShow(own),
            () -> assertStaysBelowItsRoot(new Http(origin), server),
            () -> assertNothingLeaks(own, server));
      } finally {
        Path kept = Project.LOGS.resolve(own.getClass().getSimpleName() + ".log");
        Files.copy(own.log(), kept, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static void assertResourcesShow(OwnServer own) {
    assertThat(own.resources())
        .contains("jdbc/millrace", "jms/millrace/queue", "jms/millrace/topic")
        .containsAll(
            Stream.of("files", "fins", "modbus", "mqtt", "opcda", "opcua")
                .map(adapter -> "eis/millrace/" + adapter)
                .toList());
  }

  private static void assertStaysBelowItsRoot(Http origin, Server server) {
    Api api = server.api();
    api.save(
            Workflow.triggeredBy(
                    "webhook_trigger", "{path: 'order', auth: 'none', respond: 'lastNode'}")
                .node("js", "js_code", Map.of("code", "return {answer: 6 * 7}"))
                .edges("start>js"))
        .activate();
    assertThat(server.http().post("/hooks/order", "{}").ok()).isEqualTo(json("{answer: 42}"));
    server.http().get("/api/v1/workflows").expect(401);
    assertThat(origin.get("/api/v1/workflows").status()).isEqualTo(404);
    assertThat(origin.get("/").status()).as("the server's own welcome page").isEqualTo(200);
    Reply withoutSlash = server.http().get("");
    assertThat(URI.create(server.url()).resolve(withoutSlash.header("Location")))
        .hasToString(server.url() + "/");
    Matcher script =
        Pattern.compile("src=\"\\.(/assets/[^\"]+)").matcher(server.http().get("/").text());
    assertThat(script.find()).as("the console names its script relatively").isTrue();
    assertThat(server.http().get(script.group(1)).status()).isEqualTo(200);

    Reply signedIn =
        server.http().post("/auth/session", Map.of("name", "admin", "password", PASSWORD));
    String cookie = signedIn.header("Set-Cookie");
    assertThat(cookie).contains("; Path=" + OwnServer.CONTEXT_ROOT + "/;");
    server.http().withHeader("Cookie", cookie.split(";", 2)[0]).get("/api/v1/workflows").ok();
  }

  private void assertNothingLeaks(OwnServer own, Server server) throws Exception {
    Jvm jvm = new Jvm(own.jvm());
    List<Flow> flows = keepDevicesBusy(server.api());
    flows.forEach(this::awaitAnotherRun);
    List<String> firstLinks = eventually(() -> links(jvm), links -> links.size() == LINKS);
    assertAll(
        () ->
            assertThat(jvm.applicationThreads().toString()).contains("millrace-", "milo-", "MQTT "),
        () -> assertThat(jvm.waitingTimers()).isPositive(),
        () ->
            assertThat(jvm.listeners()).isNotEmpty().allMatch(at -> at.startsWith(LOOPBACK + ":")),
        () -> {
          own.install();
          server.awaitHealthy();
          flows.forEach(this::awaitAnotherRun);
          eventually(
              () -> assertThat(links(jvm)).hasSize(LINKS).doesNotContainAnyElementsOf(firstLinks));
        },
        // What either deployment has left behind is still there after this.
        own::undeploy,
        () -> eventually(() -> assertThat(links(jvm)).isEmpty()),
        () -> eventually(() -> assertThat(jvm.applicationThreads()).isEmpty()),
        () -> eventually(() -> assertThat(jvm.waitingTimers()).isZero()));
  }

  /** Active workflows that hold a timer, a pooled link, two resident links and an HTTP client. */
  private List<Flow> keepDevicesBusy(Api api) throws Exception {
    modbus.awaitPort(modbusPort);
    String oven =
        api.connection(
            "{type: 'modbus', config: {host: '%s', port: %d, timeoutMs: 60000}, functions: [{id: 'input', type: 'modbus.read.inputRegisters', params: {address: 5}}]}"
                .formatted(LOOPBACK, modbusPort));
    String broker =
        api.connection(
            "{type: 'mqtt', config: {host: '%s', port: %d}}".formatted(LOOPBACK, mqtt.port()));
    String clock = api.connection(opcUa.connection());
    return Stream.of(
            Workflow.triggeredBy("schedule_trigger", "{interval: 1, intervalUnit: 'seconds'}")
                .node("read", "modbus.read", Map.of("connectionId", oven, "functionId", "input"))
                .node("tell", "send_webhook", Map.of("url", receiver.url()))
                .edges("start>read>tell"),
            Workflow.triggeredBy("mqtt_trigger", Map.of("connectionId", broker, "topic", "oven"))
                .node("php", "php_code_node", Map.of("code", "return [1];"))
                .edges("start>php"),
            Workflow.triggeredBy(
                "opcua_trigger", Map.of("connectionId", clock, "functionId", "ticks")))
        .map(workflow -> api.save(workflow).activate())
        .toList();
  }

  private void awaitAnotherRun(Flow flow) {
    int before = successes(flow);
    eventually(
        () -> {
          mqtt.publish("oven", "{}");
          assertThat(successes(flow)).isGreaterThan(before);
        });
  }

  private static int successes(Flow flow) {
    return flow.executions("limit=1&status=success").path("total").asInt();
  }

  private List<String> links(Jvm jvm) {
    return Stream.of(modbusPort, mqtt.port(), opcUa.port())
        .flatMap(port -> jvm.linksTo(port).stream())
        .toList();
  }
}
