package io.millrace.nodes.simulation;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.MemoryJournal;
import io.millrace.core.node.Effect;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeDefinition;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import io.millrace.core.run.Engine;
import io.millrace.core.run.RunLimits;
import io.millrace.core.run.StepRunner;
import io.millrace.core.simulation.Sample;
import io.millrace.core.simulation.Simulator;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  @NodeType(
      id = "plugin.write",
      title = "Write",
      group = "Test",
      effect = Effect.UNREPEATABLE_WRITE)
  static final class PluginWrite implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      throw new AssertionError("A write ran");
    }
  }

  @NodeType(id = "plugin.liar", title = "Liar", group = "Test", effect = Effect.READS)
  static final class UndeclaredWrite implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      context.beginWrite(Json.object());
      throw new AssertionError("A write was let through");
    }
  }

  private static final NodeCatalog CATALOG =
      new NodeCatalog(
          Stream.concat(
                  NodeCatalog.installed().all().stream().<Node<?>>map(NodeDefinition::node),
                  Stream.of(new PluginWrite(), new UndeclaredWrite()))
              .toList());

  private static final Services NO_SERVICES =
      new Services() {
        @Override
        public <T> T service(Class<T> type) {
          throw new AssertionError("A node asked for " + type.getSimpleName());
        }
      };

  private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
  private final MemoryJournal journal = new MemoryJournal();
  private final FlowKit flow = FlowKit.of().node("start", "manual_trigger");
  private Duration limit = Duration.ofMinutes(5);

  @AfterEach
  void storedNothing() {
    watchdog.shutdownNow();
    assertThat(journal.commits()).isZero();
  }

  private Simulator simulator() {
    StepRunner steps = (job, names, step) -> IntStream.range(0, names.size()).forEach(step);
    Engine engine =
        new Engine(
            journal, steps, Runnable::run, NO_SERVICES, Clock.systemUTC(), RunLimits.DEFAULT);
    return new Simulator(CATALOG, engine, "manual_trigger", watchdog, limit);
  }

  private Simulator.Draft draft() {
    return new Simulator.Draft(flow.document(), 0, List.of());
  }

  private JsonNode simulate(String request) {
    return simulator().simulate(draft(), ConfigBinder.bind(Simulator.Request.class, json(request)));
  }

  private JsonNode runNode(String id, String sample) {
    return simulator().runNode(draft(), id, ConfigBinder.bind(Sample.class, json(sample)));
  }

  private FlowKit viewers(String... ids) {
    Stream.of(ids).forEach(id -> flow.node(id, "data_viewer"));
    return flow;
  }

  private static List<JsonNode> records(JsonNode simulation, String node) {
    return simulation
        .path("nodes")
        .valueStream()
        .filter(record -> record.path("node_id").asText().equals(node))
        .toList();
  }

  private static JsonNode only(JsonNode simulation, String node) {
    assertThat(records(simulation, node)).as(simulation.toString()).hasSize(1);
    return records(simulation, node).get(0);
  }

  @Test
  void showsTheDataOnTheBranchThatMatchesAndNoneOnTheOther() {
    viewers("paid", "open")
        .node("order", "dummy_data", "{json: {id: 9007199254740993, status: 'success'}}")
        .node(
            "route",
            "switch_node",
            "{field: 'status', cases: [{id: 'a', value: 'success'}, {id: 'b', value: 'pending'}]}")
        .edges("start>order order>route route:case_a>paid route:case_b>open");

    JsonNode paid = simulate("{nodeId: 'paid'}");

    assertThat(paid.path("nodes").findValuesAsText("node_id"))
        .containsExactly("start", "order", "route", "paid");
    assertJson(only(paid, "paid").path("input"), "{id: 9007199254740993, status: 'success'}");
    assertThat(only(paid, "route").path("handle").asText()).isEqualTo("case_a");
    assertJson(only(paid, "route").at("/metadata/matched_case"), "'a'");
    assertJson(only(simulate("{nodeId: 'open'}"), "open").path("status"), "'skipped'");
  }

  @Test
  void halfBuiltNodesBlockOnlyWhatTheyLeadTo() {
    viewers("good", "after")
        .node("half", "send_webhook")
        .node("loose", "no_such_type")
        .edges("start>good good>half half>after");

    assertJson(simulate("{nodeId: 'good', payload: 7}").path("output"), "7");
    assertThatThrownBy(() -> simulate("{nodeId: 'after'}"))
        .isInstanceOfSatisfying(
            InvalidDocumentException.class,
            refused ->
                assertThat(refused.problems())
                    .containsExactly(new Problem("half", "url", "is required")));
  }

  @Test
  void namesAFaultyEdgeByItsPlaceInTheWholeDocument() {
    viewers("aside", "end").edges("start>aside start:nope>end");

    assertThatThrownBy(() -> simulate("{nodeId: 'end'}"))
        .hasMessageContaining("edges[1].sourceHandle");
  }

  @Test
  void withoutANodeRunsAllThatTheTriggerLeadsTo() {
    viewers("a", "b").node("loose", "send_webhook").edges("start>a start>b");

    assertThat(simulate("{}").path("nodes").findValuesAsText("node_id"))
        .containsExactly("start", "a", "b");
  }

  @Test
  void aChainWithoutATriggerStartsAtItsFirstNode() {
    viewers("view").node("data", "dummy_data", "{json: [1]}").edges("data>view");

    JsonNode result = simulate("{nodeId: 'view'}");

    assertThat(result.path("nodes").findValuesAsText("node_id")).containsExactly("data", "view");
    assertJson(result.path("output"), "[1]");
    assertThat(result.path("trigger_node_id").isNull()).isTrue();
  }

  @Test
  void aScheduleGivesThePayloadOfAFiring() {
    viewers("view")
        .node("tick", "schedule_trigger", "{outputData: {shift: 'early'}}")
        .edges("start>view tick>view");

    assertJson(simulate("{nodeId: 'view', triggerId: 'tick'}").at("/output/shift"), "'early'");
    assertThatThrownBy(() -> simulate("{nodeId: 'view', triggerId: 'view'}"))
        .hasMessageContaining("triggerId");
  }

  @Test
  void aPinnedNodeDoesNotRunAndLeavesByItsHandle() {
    viewers("view")
        .node("read", "modbus.read", "{connectionId: 'absent', functionId: 'f'}")
        .node("hot", "condition", "{conditions: ['true']}")
        .edges("start>read read>hot hot:false>view");

    JsonNode result =
        simulate(
            "{pinned: {read: {output: {data: [85]}}, hot: {output: 1, handle: 'false'}, gone: {}}}");

    assertJson(only(result, "hot").path("input"), "{data: [85]}");
    assertThat(only(result, "read").path("pinned").asBoolean()).isTrue();
    assertThat(only(result, "view").path("pinned").asBoolean()).isFalse();
    assertJson(only(result, "view").path("input"), "1");
    assertThatThrownBy(() -> simulate("{pinned: {hot: {handle: 'maybe'}}}"))
        .hasMessageContaining("pinned.handle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "send_webhook | {url: 'http://127.0.0.1:1/a', payloadFields: ['n'], signing_secret: 'hush'} | /body/n",
        "http_request | {url: 'http://127.0.0.1:1/a', method: 'PUT', body: {m: '{{ n }}'}} | /body/m",
        "jms_send | {destination: 'jms/orders'} | /body/n",
        "sql_query | {credentialId: 'db', sql: 'insert into t values (:n)', parameters: {n: '{{ n }}'}} | /values/0/0",
        "sql_query | {credentialId: 'db', sql: 'delete from t where n = :n', parameters: {n: '{{ n }}'}, changesData: false} | /values/0/0",
        "send_mail_node | {credentialId: 'mail', to: ['a@example.com'], subject: '{{ n }}', text: 'x'} | /subject"
      })
  void saysWhatAWriteWouldHaveSentWithoutReachingForTheServer(
      String type, String data, String where) {
    flow.node("it", type, data).edges("start>it");

    JsonNode result = simulate("{payload: {n: 42}}");

    assertThat(only(result, "it").at("/held_back/write" + where).asText())
        .as(result.toString())
        .isEqualTo("42");
    assertJson(only(result, "it").path("metadata"), "{}");
    assertJson(result.path("output"), "{n: 42}");
    assertThat(result.toString()).doesNotContain("hush");
  }

  @Test
  void runsJavaScriptButNeitherPhpNorAPluginsWrite() {
    flow.node("js", "js_code", "{code: 'return $input + 1'}")
        .node("php", "php_code_node", "{code: 'return 0;'}")
        .node("plugin", "plugin.write")
        .edges("start>js js>php php>plugin");

    JsonNode result = simulate("{payload: 1}");

    assertJson(result.path("output"), "2");
    assertThat(only(result, "js").path("held_back").isNull()).isTrue();
    assertThat(only(result, "php").at("/held_back/message").asText()).contains("did not run");
    assertThat(only(result, "plugin").at("/held_back/message").asText()).contains("did not run");
  }

  @Test
  void aNodeThatClaimsToReadIsStoppedAtItsWrite() {
    flow.node("it", "plugin.liar").edges("start>it");

    assertJson(simulate("{}").path("error_code"), "'PERMISSION_ERROR'");
  }

  @Test
  void leavesOutDelaysAndRetries() {
    flow.metadata("{retry_policy: {}}")
        .node("wait", "delay", "{milliseconds: 3600000}")
        .node(
            "bad",
            "js_code",
            "{code: 'throw new Error(\"no\")', settings: {retryOnFail: true, initialDelayMs: 30000}}")
        .edges("start>wait wait>bad");

    JsonNode result = simulate("{}");

    assertJson(result.path("status"), "'failed'");
    assertJson(only(result, "bad").path("retry_count"), "0");
    assertThat(result.at("/notes/0").asText()).contains("3600000 ms");
  }

  @Test
  void aBufferGivesOutAnUnfinishedBatchAndTheRealOneKeepsItsItems() {
    journal.queue("batch").append(List.of(json("'real'")), Instant.EPOCH);
    viewers("view").node("batch", "buffer", "{maxCount: 5}").edges("start>batch batch>view");

    assertJson(only(simulate("{payload: [1, 2]}"), "view").path("input"), "[1, 2]");
    assertThat(journal.queue("batch").items()).containsExactly(json("'real'"));
  }

  @Test
  void aLongLoopRunsForItsFirstItems() {
    viewers("view")
        .node("each", "for_each_node", "{maxIterations: 250}")
        .edges("start>each each>view");

    JsonNode result = simulate("{payload: %s}".formatted(IntStream.range(0, 250).boxed().toList()));

    assertThat(records(result, "view")).hasSize(10);
    assertJson(
        result.path("notes"), List.of("The loop 'each' ran for the first 10 of its 250 items"));
  }

  @Test
  void endsWhenItsDataGrowsTooLarge() {
    viewers("a", "b").edges("start>a a>b");
    JsonNode large = Json.of("x".repeat(5 << 20));

    JsonNode result =
        simulator().simulate(draft(), new Simulator.Request(null, null, large, Map.of()));

    assertThat(result.path("error_message").asText()).contains("16 MB");
  }

  @Test
  void theReplyStaysBoundedWhereNodesGoOnAfterFailing() {
    flow.metadata("{settings: {onError: 'continueExecution'}}");
    IntStream.range(0, 20).forEach(number -> viewers("v" + number).edges("start>v" + number));

    JsonNode result =
        simulator()
            .simulate(
                draft(), new Simulator.Request(null, null, Json.of("x".repeat(7 << 20)), Map.of()));

    assertThat(result.path("notes").toString()).contains("The first 3 of 21 records");
  }

  @Test
  void endsAtItsTimeLimitEvenWhereFailuresAreCaught() {
    limit = Duration.ofMillis(300);
    viewers("view")
        .node("spin", "js_code", "{code: 'for (;;) {}', settings: {timeoutSeconds: 600}}")
        .edges("start>spin spin:error>view");

    JsonNode result = simulate("{}");

    assertJson(result.path("error_code"), "'NODE_TIMEOUT'");
    assertThat(result.path("error_message").asText()).contains("millrace.simulation.seconds");
  }

  @Test
  void runsOneNodeOnItsSampleWhateverIsWrongAboveIt() {
    flow.node("read", "modbus.read", "{label: 'Oven'}")
        .node(
            "it",
            "set",
            "{fields: {a: '{{ input.a }}', b: '{{ $node[\"Oven\"].b }}', c: '{{ trigger.c }}', d: '{{ variables.d }}', e: '{{ _loop.index }}', f: '{{ item }}'}}")
        .edges("start>read read>it");

    JsonNode result =
        runNode(
            "it",
            "{input: {a: 1, item: 6, _loop: {index: 5}}, outputs: {read: {b: 2}}, trigger: {c: 3}, variables: {d: 4}}");

    assertThat(result.path("nodes")).hasSize(1);
    assertJson(result.path("output"), "{a: 1, b: 2, c: 3, d: 4, e: 5, f: 6}");
  }

  @Test
  void runsAMergeAloneOnAListOrOnItsSourcesOutputs() {
    viewers("a", "b").node("it", "merge").edges("start>a start>b a>it b>it");

    JsonNode listed = runNode("it", "{input: [1, 2]}").path("output");

    assertThat(listed.findValue("b").asInt()).isEqualTo(2);
    assertJson(runNode("it", "{outputs: {a: 1, b: 2}}").path("output"), listed);
  }

  @Test
  void holdsBackAWriteThatIsRunAlone() {
    flow.node("it", "plugin.write");

    assertThat(only(runNode("it", "{}"), "it").path("held_back").isObject()).isTrue();
  }
}
