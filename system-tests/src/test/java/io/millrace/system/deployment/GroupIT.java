package io.millrace.system.deployment;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Api;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.JmsClient;
import io.millrace.system.harness.Mosquitto;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.Server;
import io.millrace.system.harness.Unchecked;
import io.millrace.system.harness.Workflow;
import jakarta.jms.JMSContext;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/** Two instances on one database and one broker. */
@Tag("deployment")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GroupIT {
  private static final String DEVICE =
      "resource-adapters/modbus/src/test/resources/pymodbus_device.py";
  private static final String PATIENT = "{metadata: {settings: {timeoutSeconds: 600}}}";

  private static Group group;

  private final Deque<AutoCloseable> closing = new ArrayDeque<>();
  private Server lead;
  private Server other;

  @BeforeAll
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  static void startTheGroup() throws Exception {
    group = new Group();
    group.start();
  }

  @AfterAll
  static void stopTheGroup() throws IOException {
    group.close();
  }

  @BeforeEach
  void findTheLead() {
    List<Server> both = group.leadAndOther();
    lead = both.get(0);
    other = both.get(1);
  }

  @AfterEach
  void closeWhatWasOpened() throws Exception {
    for (AutoCloseable part : closing) {
      part.close();
    }
  }

  @Test
  void queuedRunsSpreadAndABufferGivesEachItemOutOnce() {
    Receiver batches = closeAfter(new Receiver());
    Flow flow = other.api().save(buffering(10, batches));

    IntStream.range(0, 60).parallel().forEach(n -> flow.start("[" + n + "]"));

    awaitSuccesses(flow, 60);
    assertThat(
            group.column("select distinct owner from execution where workflow_id = " + flow.id()))
        .hasSize(2);
    assertThat(batches.requests()).hasSize(6);
    assertThat(itemsOf(batches))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 60).boxed().toList());
    JmsClient broker = closeAfter(group.jms());
    eventually(() -> assertThat(broker.waiting("millrace.runs")).isZero());
  }

  @Test
  void aRunWhoseMessageIsLostStillRuns() {
    Flow flow = lead.api().save(Workflow.manual());
    List<Long> started = new ArrayList<>();
    Set<Long> swallowed = ConcurrentHashMap.newKeySet();
    try (JmsClient broker = group.jms();
        JMSContext thief = broker.context()) {
      thief
          .createConsumer(thief.createQueue("millrace.runs"))
          .setMessageListener(
              message ->
                  swallowed.add(Long.valueOf(Unchecked.get(() -> message.getBody(String.class)))));
      eventually(
          () -> started.add(flow.start("{}")), added -> !Collections.disjoint(swallowed, started));
    }
    awaitSuccesses(flow, started.size());
  }

  @Test
  void aChangeOnOneInstanceCountsOnTheOther() {
    Api here = other.api();
    Receiver receiver = closeAfter(new Receiver());
    String name = unique("changed");
    String credential = "{type: 'bearer', allowedHosts: ['%s'], config: {token: '%s'}}";
    here.put("/credentials/" + name, credential.formatted(receiver.url(), "first"));
    Flow hook =
        here.save(
                Workflow.triggeredBy(
                        "webhook_trigger",
                        "{path: '%s', auth: 'none', respond: 'lastNode'}".formatted(name))
                    .node(
                        "call", "http_request", Map.of("url", receiver.url(), "credentialId", name))
                    .edges("start>call"))
            .activate();
    lead.http().post("/hooks/" + name, "{}").expect(200);
    here.put("/credentials/" + name, credential.formatted(receiver.url(), "second"));
    lead.http().post("/hooks/" + name, "{}").expect(200);
    assertThat(receiver.requests())
        .extracting(request -> request.header("Authorization"))
        .containsExactly("Bearer first", "Bearer second");
    hook.pause();
    eventually(() -> lead.http().post("/hooks/" + name, "{}").expect(404));

    JsonNode token = other.signIn("admin", other.adminPassword()).ok();
    Http withToken = lead.http().withToken(token.path("token").asText());
    withToken.get("/api/v1/me").ok();
    here.delete("/tokens/" + token.path("id"));
    withToken.get("/api/v1/me").expect(401);

    here.put("/objects/" + name, "{type: 'gps_tracker'}");
    Flow watcher =
        here.save(Workflow.triggeredBy("object_trigger", Map.of("objects_id", List.of(name))))
            .activate();
    lead.api().put("/objects/" + name + "/state", "{state: 'moving'}");
    awaitSuccesses(watcher, 1);
    assertThat(here.get("/objects/" + name).toString()).contains("moving");

    assertThat(here.raw().post("/secret-key/rotate", "{}").expect(409).toString())
        .contains("other instances");
  }

  @Test
  void aCancelReachesARunOnTheOtherInstance() {
    Receiver slow = closeAfter(new Receiver().holdReplies());
    long id =
        lead.api()
            .save(Workflow.single("http_request", Map.of("url", slow.url())).with(PATIENT))
            .start("{}");
    slow.await(1);

    Api elsewhere = (group.ownerOf(id) == lead ? other : lead).api();
    elsewhere.post("/executions/" + id + "/cancel", "{}");

    elsewhere.awaitExecution(id, "cancelled");
  }

  @Test
  void aDeviceGetsOneLinkForRunsTestsAndSimulationsOnBoth() throws IOException {
    LinkCounter links = device();
    String oven = other.api().connection(modbus(links, 5));
    Flow flow = lead.api().save(reading(oven));

    for (Server instance : List.of(other, lead)) {
      Api api = instance.api();
      Flow there = new Flow(api, flow.id());
      IntStream.range(0, 5).parallel().forEach(n -> there.start("{}"));
      assertThat(there.run().assertStatus("success").output().path("data"))
          .isEqualTo(json("[10005]"));
      assertThat(api.post("/connections/" + oven + "/test", "{}").path("success"))
          .isEqualTo(json("true"));
      assertThat(api.post("/connections/" + oven + "/functions/input/test", "{}").path("data"))
          .isEqualTo(json("[10005]"));
      api.raw().post("/connections/" + oven + "/functions/none/test", "{}").expect(404);
      assertThat(api.post("/drafts/simulate", Map.of("document", reading(oven))).at("/output/data"))
          .isEqualTo(json("[10005]"));
      eventually(
          () ->
              assertThat(api.get("/connections/" + oven).at("/health/state"))
                  .isEqualTo(json("'up'")));
    }
    awaitSuccesses(flow, 12);

    other.api().put("/connections/" + oven, modbus(links, 6));
    assertThat(flow.run().output().path("data")).isEqualTo(json("[10006]"));
    assertThat(links.everOpened()).isEqualTo(1);
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void aFrozenInstanceBlocksNobodyAndDropsTheRunsThatItHasLost() throws Exception {
    LinkCounter links = device();
    long read = lead.api().save(reading(lead.api().connection(modbus(links, 5)))).id();
    new Flow(lead.api(), read).run().assertStatus("success");
    Receiver slow = closeAfter(new Receiver().holdReplies());
    Receiver machine = closeAfter(new Receiver());
    Flow moving = lead.api().save(waitingThenPosting(slow, machine));
    CompletableFuture<Reply> caughtInANode = runAndWait(moving, "{}");
    slow.await(1);
    Receiver batches = closeAfter(new Receiver());
    Flow buffer = lead.api().save(buffering(3, batches));
    buffer.run("[1]").assertStatus("success");

    CompletableFuture<Reply> caughtInATransaction;
    long frozenAt;
    try {
      try (Connection blocker = group.database();
          Statement statement = blocker.createStatement()) {
        blocker.setAutoCommit(false);
        statement.execute(
            "select from node_queue where workflow_id = %d for update".formatted(buffer.id()));
        caughtInATransaction = runAndWait(buffer, "[2]");
        awaitBufferSession("wait_event_type = 'Lock'");
        Group.signal("STOP", lead);
        frozenAt = System.nanoTime();
      }
      awaitBufferSession("state = 'idle in transaction'");

      new Flow(other.api(), buffer.id()).run("[3]").assertStatus("success");
      slow.await(2);
      report("SIGSTOP: locks freed and runs taken over", frozenAt);
      slow.releaseReplies();
      awaitSuccesses(new Flow(other.api(), moving.id()), 1);
      awaitSuccesses(new Flow(other.api(), buffer.id()), 3);
      new Flow(other.api(), read).run().assertStatus("success");
    } finally {
      Group.signal("CONT", lead);
    }

    // Their callers are answered once the instance has let go of them.
    caughtInANode.join().expect(202);
    caughtInATransaction.join().expect(202);
    assertThat(machine.requests()).hasSize(1);
    assertThat(itemsOf(batches)).containsExactlyInAnyOrder(1, 2, 3);
    assertThat(group.leadAndOther()).containsExactly(other, lead);
    new Flow(lead.api(), read).run().assertStatus("success");
    eventually(() -> assertThat(links.stillOpen()).isEqualTo(1));
    assertThat(links.everOpened()).isEqualTo(2);
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void afterAKillTheOtherTakesOverRunsSchedulesSubscriptionsAndTheEdgeNode() throws IOException {
    Api api = other.api();
    Mosquitto mosquitto = closeAfter(new Mosquitto());
    String atMosquitto = "host: '127.0.0.1', port: " + mosquitto.port();
    String mqtt = api.connection("{type: 'mqtt', config: {%s}}".formatted(atMosquitto));
    Receiver messages = closeAfter(new Receiver());
    passOn(
        "mqtt_trigger",
        "{connectionId: '%s', topic: 'plant/count'}".formatted(mqtt),
        "payload",
        messages);
    Receiver firings = closeAfter(new Receiver());
    passOn(
        "schedule_trigger",
        "{interval: 500, intervalUnit: 'milliseconds', overlap: 'parallel'}",
        "_metadata.scheduled_time",
        firings);
    Receiver orders = closeAfter(new Receiver());
    passOn("jms_trigger", "{source: 'topic', messageType: 'order'}", "text", orders);
    String opc = api.connection(closeAfter(new OpcUaClock()).connection());
    Flow ticks =
        activate(
            Workflow.triggeredBy(
                "opcua_trigger", Map.of("connectionId", opc, "functionId", "ticks")));
    String edge =
        api.connection(
            """
            {type: 'sparkplugb', writable: true, config: {%s, groupId: 'Plant', edgeNodeId: 'Edge'},
             functions: [{id: 'data', type: 'sparkplugb.ddata', params: {deviceId: 'press', metrics: {temp: 20}}}]}"""
                .formatted(atMosquitto));
    Flow publish =
        api.save(
            Workflow.single(
                "sparkplugb.publish", Map.of("connectionId", edge, "functionId", "data")));
    JmsClient jms = closeAfter(group.jms());
    Receiver slow = closeAfter(new Receiver().holdReplies());
    Receiver machine = closeAfter(new Receiver());
    Flow moving = lead.api().save(waitingThenPosting(slow, machine));

    var unused = runAndWait(moving, "{}");
    publish.run().assertStatus("success");
    eventually(() -> assertThat(mosquitto.log()).contains("plant/count (QoS 1)"));
    mosquitto.publish("plant/count", "{\"n\": 1}");
    sendOrders(jms, 0, 10);
    slow.await(1);
    messages.await(1);
    orders.await(10);
    firings.await(4);
    ticks.awaitExecution("success");
    eventually(() -> assertThat(api.get("/schedules").at("/items/0/started").asInt()).isPositive());
    assertThat(
            group.column(
                "select max(expires_at) < clock_timestamp() + interval '10 s' from instance"))
        .as("a lease short enough for a takeover within 15 s")
        .containsExactly("t");

    Group.killForGood(lead);
    Instant killed = Instant.now();
    long killedAt = System.nanoTime();
    mosquitto.publish("plant/count", "{\"n\": 2}");
    sendOrders(jms, 10, 20);

    eventually(() -> assertThat(valuesOf(orders)).hasSize(20));
    report("kill -9: JMS topic", killedAt);
    slow.await(2);
    report("kill -9: runs", killedAt);
    eventually(
        () ->
            assertThat(valuesOf(messages))
                .containsExactlyInAnyOrder(json("{n: 1}"), json("{n: 2}")));
    report("kill -9: MQTT", killedAt);
    assertThat(mosquitto.await("NBIRTH", 2))
        .extracting(birth -> birth.at("/payload/metrics/0/value").asInt())
        .startsWith(0, 1);
    report("kill -9: Sparkplug", killedAt);
    eventually(
        () -> assertThat(ticks.executions("since=" + killed).path("total").asInt()).isPositive());
    report("kill -9: OPC UA", killedAt);

    slow.releaseReplies();
    awaitSuccesses(new Flow(api, moving.id()), 1);
    assertThat(machine.requests()).hasSize(1);
    publish.run().assertStatus("success");
    eventually(
        () ->
            assertThat(valuesOf(firings))
                .anyMatch(time -> Instant.parse(time.asText()).isAfter(killed)));
    // A call that the kill caught in flight is repeated, under the key of its run.
    assertThat(
            firings.requests().stream()
                .map(request -> List.of(request.body(), request.header("Idempotency-Key")))
                .distinct()
                .map(call -> call.get(0)))
        .doesNotHaveDuplicates();
    assertThat(api.get("/instances").path("items"))
        .singleElement()
        .satisfies(survivor -> assertThat(survivor.path("leads").asBoolean()).isTrue());
  }

  private <T extends AutoCloseable> T closeAfter(T part) {
    closing.push(part);
    return part;
  }

  private Flow activate(Workflow workflow) {
    Flow flow = other.api().save(workflow).activate();
    closeAfter(flow::pause);
    return flow;
  }

  /** Activates a trigger whose runs send one field of their input on, by a repeatable write. */
  private void passOn(String trigger, String data, String field, Receiver receiver) {
    activate(
        Workflow.triggeredBy(trigger, data)
            .node(
                "tell",
                "send_webhook",
                Map.of("url", receiver.url(), "payloadFields", List.of(field)))
            .edges("start>tell"));
  }

  /** The different values that {@link #passOn} has sent. */
  private static Set<JsonNode> valuesOf(Receiver receiver) {
    return receiver.requests().stream()
        .map(request -> request.json().elements().next())
        .map(value -> value.has("scheduled_time") ? value.get("scheduled_time") : value)
        .collect(Collectors.toSet());
  }

  private static void sendOrders(JmsClient jms, int from, int to) {
    IntStream.range(from, to)
        .forEach(
            n ->
                jms.send(
                    JmsClient.TOPIC, "order", Map.of(), open -> open.createTextMessage("WO-" + n)));
  }

  private LinkCounter device() throws IOException {
    int port = Fixtures.freePort();
    closeAfter(Peer.start(Peer.PYTHON, DEVICE, "tcp", String.valueOf(port))).awaitPort(port);
    return closeAfter(new LinkCounter(port));
  }

  private static String modbus(LinkCounter links, int address) {
    return """
        {type: 'modbus', config: {host: '127.0.0.1', port: %d, timeoutMs: 30000},
         functions: [{id: 'input', type: 'modbus.read.inputRegisters', params: {address: %d}}]}"""
        .formatted(links.port(), address);
  }

  private static Workflow reading(String connection) {
    return Workflow.single(
        "modbus.read", Map.of("connectionId", connection, "functionId", "input"));
  }

  private static Workflow buffering(int batchSize, Receiver batches) {
    return Workflow.manual()
        .node("b", "buffer", Map.of("maxCount", batchSize))
        .node("post", "http_request", posting(batches))
        .edges("start>b:out>post")
        .with(PATIENT);
  }

  private static Workflow waitingThenPosting(Receiver slow, Receiver machine) {
    return Workflow.manual()
        .node("wait", "http_request", Map.of("url", slow.url()))
        .node("post", "http_request", posting(machine))
        .edges("start>wait>post")
        .with(PATIENT);
  }

  /** An unrepeatable write. */
  private static Map<String, String> posting(Receiver receiver) {
    return Map.of("url", receiver.url(), "method", "POST", "body", "{{ $input }}");
  }

  private static List<Integer> itemsOf(Receiver batches) {
    return batches.requests().stream()
        .flatMap(batch -> batch.json().valueStream())
        .map(JsonNode::asInt)
        .toList();
  }

  /** A run whose caller waits stays on the instance that was asked. */
  private static CompletableFuture<Reply> runAndWait(Flow flow, String payload) {
    Http api = flow.api().raw();
    return CompletableFuture.supplyAsync(
        () -> api.post(flow.path() + "/run?wait=true", payload), task -> new Thread(task).start());
  }

  private static void awaitSuccesses(Flow flow, int count) {
    eventually(
        () -> assertThat(flow.executions("status=success").path("total").asInt()).isEqualTo(count));
    assertThat(flow.executions("").path("total").asInt()).isEqualTo(count);
  }

  private static void awaitBufferSession(String condition) {
    String sessions =
        "select pid from pg_stat_activity where query like 'insert into node_queue %' and ";
    eventually(() -> assertThat(group.column(sessions + condition)).hasSize(1));
  }

  private static void report(String what, long since) {
    System.out.printf(Locale.ROOT, "%s after %.1f s%n", what, (System.nanoTime() - since) / 1e9);
  }
}
