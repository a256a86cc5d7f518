package io.millrace.system.deployment;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Makes this release's {@link UpgradeFixture}. No suite runs it: scripts/upgrade-fixture.sh does.
 */
class UpgradeFixtureMaker extends SystemTest {
  /** Longer than a backup takes, and over by the time that the fixture is opened. */
  private static final int PARKED_MILLIS = 60_000;

  private final ObjectNode record = (ObjectNode) json("{ids: {}, replies: {}}");
  private final Set<String> routes = new LinkedHashSet<>();
  private final Map<String, Flow> exported = new LinkedHashMap<>();

  @Test
  void make() throws IOException, SQLException {
    Path folder =
        UpgradeFixture.ALL.resolve(millrace("--version").strip().replace("Millrace ", ""));
    assertThat(folder).as("a fixture is never made again once it is released").doesNotExist();
    assertThat(api.get("/workflows").path("total").asInt())
        .as("workflows on a server that must be new")
        .isZero();

    addUsers();
    addSettings();
    addRecords();
    addFinishedRuns();
    addSecretUsers();
    addBuffer();
    addRunThatAwaitsADecision();
    Files.createDirectories(folder.resolve("exports"));
    exported.forEach(
        (name, flow) ->
            millrace("export", flow.id(), "--output", folder.resolve("exports/" + name + ".json")));
    routes.forEach(route -> record.withObjectProperty("replies").set(route, api.get(route)));

    List<Long> parked = List.of(park("parked", "{}"), park("parkedWrite", "{repeatable: false}"));
    millrace("backup", folder.resolve("backup.zip"), "--data", server.data(), "--with-key");
    parked.forEach(id -> api.execution(id).assertStatus("running"));
    millrace("export", "--folder", folder.resolve("definitions"));
    Files.writeString(folder.resolve("record.json"), record.toPrettyString() + "\n");
  }

  private void addUsers() {
    api.put(
        "/users/olga", Map.of("role", "operator", "password", UpgradeFixture.OPERATOR_PASSWORD));
    api.put("/users/left", "{role: 'editor', password: 'has-left-the-plant', disabled: true}");
    api.put("/users/admin", Map.of("password", UpgradeFixture.ADMIN_PASSWORD));
    String basic =
        Base64.getEncoder()
            .encodeToString(("olga:" + UpgradeFixture.OPERATOR_PASSWORD).getBytes(UTF_8));
    JsonNode token =
        server
            .http()
            .withHeader("Authorization", "Basic " + basic)
            .post("/api/v1/tokens", "{name: 'MES', expiresAt: 'never'}")
            .ok();
    record.set("token", token.get("token"));
    routes.addAll(List.of("/users/olga", "/users/left"));
  }

  private void addSettings() {
    api.put(
        "/connections/press",
        """
        {name: 'Press', type: 'modbus', writable: true, config: {host: '127.0.0.1'}, functions: [
          {id: 'force', type: 'modbus.read.holdingRegisters', params: {address: 0, dataType: 'float32'}},
          {id: 'setpoint', type: 'modbus.write.singleRegister', params: {address: '1((zone))', max: 300}}]}""");
    api.put(
        "/connections/share",
        "{type: 'smb', config: {host: '127.0.0.1', share: 'plant', username: 'mill', password: '%s'}}"
            .formatted(UpgradeFixture.SHARE_PASSWORD));
    api.put(
        "/credentials/mes",
        "{name: 'MES', type: 'bearer', allowedHosts: ['127.0.0.1'], config: {token: '%s'}}"
            .formatted(UpgradeFixture.BEARER_TOKEN));
    api.put("/message-layouts/report", "{subject: 'Line {{line}}', text: '{{content}} -- Mill'}");
    routes.addAll(
        List.of(
            "/connections/press",
            "/connections/share",
            "/credentials/mes",
            "/message-layouts/report"));
    save(
        "press",
        Workflow.triggeredBy(
                "schedule_trigger",
                "{scheduleType: 'cron', cronExpression: '0 0 6 * * 1-5', timezone: 'Europe/Berlin'}")
            .node("read", "modbus.read", "{connectionId: 'press', functionId: 'force'}")
            .node("high", "condition", "{conditions: ['{{ $input.data[0] > 80 }}']}")
            .node(
                "write",
                "modbus.write",
                "{connectionId: 'press', functionId: 'setpoint', params: {zone: 2, value: 120}}")
            .edges("start>read>high:true>write"));
  }

  private void addRecords() throws IOException, SQLException {
    api.put("/objects/yard", "{name: 'Yard', type: 'gps_zone', tags: ['site', 'north']}");
    api.put(
        "/objects/yard/state",
        "{additional_properties: {points: [{lat: 48.1, lng: 11.5}, {lat: 48.11, lng: 11.5}, {lat: 48.11, lng: 11.52}]}}");
    api.put(
        "/objects/forklift", "{name: 'Gabelstapler Süd', type: 'gps_tracker', domain: 'fleet'}");
    api.put(
        "/objects/forklift/state",
        "{state: 'moving', additional_properties: {latitude: 48.108, longitude: 11.505}}");
    routes.addAll(List.of("/objects/yard", "/objects/forklift", "/object-groups/tags"));
    try (Connection database = server.database();
        Statement sql = database.createStatement()) {
      sql.execute(
          "insert into work_orders.customer values ('Acme', 5); insert into work_orders.work_order values ('WO-1', 40, '2027-01-08', 'Acme')");
    }
  }

  private void addFinishedRuns() {
    Workflow lots =
        Workflow.manual()
            .node("each", "for_each_node", "{array_field: 'lots'}")
            .node(
                "check",
                "js_code",
                Map.of("code", "if ($item.bad) throw new Error('bad lot'); return $index"))
            .edges("start>each>check");
    Flow flow = save("lots", lots);
    keep(
        "finished",
        flow.run("{lots: [{no: 9007199254740993, kg: 0.5}, {text: 'tab\\t nul\\u0000 \\\\N 炉'}]}")
            .assertStatus("success"));
    keep("failed", flow.run("{lots: [{}, {bad: true}]}").assertStatus("failed"));
    flow.activate();
    api.put(flow.path(), lots.with("{description: 'A draft, while version 1 is live'}"));
    routes.addAll(List.of(flow.path() + "/versions", flow.path() + "/versions/1"));

    Flow deleted = api.save(keptForGood(Workflow.manual(), "deleted"));
    keep("ofDeleted", deleted.run());
    api.delete(deleted.path());
  }

  private void addSecretUsers() {
    save(
            "signed",
            Workflow.triggeredBy(
                    "webhook_trigger",
                    Map.of(
                        "path",
                        "signed",
                        "auth",
                        "hmac",
                        "secret",
                        UpgradeFixture.HOOK_SECRET,
                        "respond",
                        "lastNode"))
                .node(
                    "call",
                    "http_request",
                    "{url: 'http://127.0.0.1:{{ $input.port }}/', credentialId: 'mes'}")
                .edges("start>call"))
        .activate();
    // An import needs its secret entered again; the folder of definitions has it.
    exported.remove("signed");
  }

  private void addBuffer() {
    Flow flow =
        save(
            "buffer",
            Workflow.single("buffer", "{maxCount: 3}")
                .node("batch", "data_viewer")
                .edges("it:out>batch"));
    flow.activate().run("[1, {lot: 'two'}]").assertStatus("success");
    routes.remove(flow.path());
    routes.add(flow.path() + "/buffers/it");
  }

  private void addRunThatAwaitsADecision() {
    Receiver silent = closeAfter(new Receiver()).holdReplies();
    Flow flow =
        save(
            "order",
            Workflow.single(
                "http_request",
                "{method: 'POST', url: 'http://127.0.0.1:{{ $input.port }}/', timeout: 2}"));
    Execution run = flow.run(Map.of("port", URI.create(silent.url()).getPort()));
    assertThat(run.errorCode()).isEqualTo("OUTCOME_UNKNOWN");
    keep("awaitsDecision", run);
  }

  private long park(String name, String settings) {
    Workflow workflow =
        Workflow.single("delay", Map.of("milliseconds", PARKED_MILLIS))
            .node(
                "after", "js_code", "{code: 'return $input.lot', settings: %s}".formatted(settings))
            .edges("it>after");
    long id = api.save(keptForGood(workflow, name)).start("{lot: 42}");
    eventually(() -> api.execution(id), run -> run.json().hasNonNull("resumes_at"));
    record.withObjectProperty("ids").put(name, id);
    return id;
  }

  private Flow save(String name, Workflow workflow) {
    Flow flow = api.save(keptForGood(workflow, name));
    record.withObjectProperty("ids").put(name, flow.id());
    routes.add(flow.path());
    exported.put(name, flow);
    return flow;
  }

  private static Workflow keptForGood(Workflow workflow, String title) {
    return workflow.with("{title: '%s', metadata: {log_retention_days: 36500}}".formatted(title));
  }

  private void keep(String name, Execution run) {
    record.withObjectProperty("ids").put(name, run.id());
    routes.add("/executions/" + run.id());
  }

  private String millrace(Object... arguments) {
    Peer command =
        Launcher.millrace(
            Map.of("MILLRACE_URL", server.url(), "MILLRACE_TOKEN", server.adminToken()), arguments);
    assertThat(command.awaitExit()).as(command::output).isZero();
    return command.output();
  }
}
