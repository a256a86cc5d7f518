package io.millrace.system.designer;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationIT extends SystemTest {
  private JsonNode draft(String route, Workflow document, String rest) {
    return api.post(
        "/drafts/" + route, ((ObjectNode) json(rest)).set("document", document.document()));
  }

  private static JsonNode record(JsonNode simulation, String node) {
    return new Execution(simulation).records(node).get(0);
  }

  @Test
  void readsHappenAndNoWriteDoes(@TempDir Path folder) throws IOException {
    int port = Fixtures.freePort();
    closeAfter(
            Peer.start(
                Peer.PYTHON,
                "resource-adapters/modbus/src/test/resources/pymodbus_device.py",
                "tcp",
                "" + port))
        .awaitPort(port);
    Receiver receiver = closeAfter(new Receiver());
    Files.writeString(folder.resolve("keep.txt"), "kept");
    String plc =
        api.connection(
            """
            {type: 'modbus', writable: true, config: {host: '127.0.0.1', port: %d, timeoutMs: 20000},
             functions: [{id: 'get', type: 'modbus.read.holdingRegisters', params: {address: 10}},
                         {id: 'set', type: 'modbus.write.singleRegister', params: {address: 10}}]}"""
                .formatted(port));
    String files =
        api.connection(
            "{type: 'file', writable: true, config: {basePath: '%s'}, functions: [{id: 'drop', type: 'file.delete.file'}]}"
                .formatted(folder));
    String url = receiver.url();
    Workflow document =
        Workflow.manual()
            .node(
                "set",
                "modbus.write",
                "{connectionId: '%s', functionId: 'set', params: {value: '{{ n }}'}}"
                    .formatted(plc))
            .node(
                "drop",
                "file.delete",
                "{connectionId: '%s', functionId: 'drop', params: {fileName: 'keep.txt'}}"
                    .formatted(files))
            .node("tell", "send_webhook", Map.of("url", url))
            .node("post", "http_request", Map.of("url", url, "method", "POST"))
            .node(
                "php",
                "php_code_node",
                Map.of("code", "Http::post('%s', []); return [];".formatted(url)))
            .node("ask", "http_request", Map.of("url", url))
            .node("get", "modbus.read", "{connectionId: '%s', functionId: 'get'}".formatted(plc))
            .edges("start>set>drop>tell>post>php>ask>get");
    Flow flow = api.save(document);

    JsonNode simulation =
        draft("simulate", document, "{workflowId: %d, payload: {n: 4711}}".formatted(flow.id()));

    new Execution(simulation).assertStatus("success");
    assertThat(simulation.path("nodes").valueStream().filter(node -> node.hasNonNull("held_back")))
        .extracting(node -> node.path("node_id").asText())
        .containsExactly("set", "drop", "tell", "post", "php");
    assertThat(record(simulation, "set").at("/held_back/write/params"))
        .isEqualTo(json("{address: 10, value: 4711}"));
    assertThat(simulation.at("/output/data/0").asInt(4711)).isNotEqualTo(4711);
    assertThat(receiver.requests()).extracting(Receiver.Request::method).containsExactly("GET");
    assertThat(folder.resolve("keep.txt")).exists();
    assertThat(flow.executions("").path("total").asInt()).isZero();

    // The same document does write when it is run, so the checks above can fail.
    flow.run("{n: 4711}").assertStatus("success");
    assertThat(draft("run-node", document, "{nodeId: 'get'}").at("/output/data/0").asInt())
        .isEqualTo(4711);
    assertThat(receiver.requests()).hasSize(5);
    assertThat(folder.resolve("keep.txt")).doesNotExist();
  }

  @Test
  void leavesABufferAsItWas() {
    Workflow document = Workflow.single("buffer", "{maxCount: 3}");
    Flow flow = api.save(document);
    flow.run("['real']").assertStatus("success");

    JsonNode simulation =
        draft("simulate", document, "{workflowId: %d, payload: [1, 2, 3, 4]}".formatted(flow.id()));

    assertThat(record(simulation, "it").path("output")).isEqualTo(json("[[1, 2, 3]]"));
    assertThat(api.get(flow.path() + "/buffers/it").path("items")).isEqualTo(json("['real']"));
  }

  @Test
  void aMarkerStandsForTheSavedSecretWhichDoesNotComeBack() {
    String data = "{url: 'http://127.0.0.1:1/', signing_secret: '%s'}";
    Flow flow = api.save(Workflow.single("send_webhook", data.formatted("hush-hush")));
    Workflow masked = Workflow.single("send_webhook", data.formatted("********"));
    String ofSaved = "{workflowId: %d, nodeId: 'it'}".formatted(flow.id());

    for (String route : List.of("simulate", "run-node")) {
      JsonNode simulation = draft(route, masked, ofSaved);
      new Execution(simulation).assertStatus("success");
      assertThat(simulation.toString()).doesNotContain("hush-hush");
      JsonNode refused =
          api.raw()
              .post("/drafts/" + route, Map.of("document", masked, "nodeId", "it"))
              .expect(422);
      assertThat(refused.at("/errors/0/message").asText()).contains("enter the secret");
    }
    assertThat(draft("validate", masked, ofSaved).path("valid").asBoolean()).isTrue();
    assertThat(draft("validate", masked, "{}").path("valid").asBoolean()).isFalse();
    assertThat(draft("simulate", masked, "{nodeId: 'start'}").path("nodes")).hasSize(1);
  }

  @Test
  void validatesAsSavingDoesAndTellsEachNodesHandles() {
    Workflow document =
        Workflow.manual()
            .node("route", "switch_node", "{cases: [{id: 'a', value: 1}]}")
            .node("read", "modbus.read", "{connectionId: 'no-such-plc', functionId: 'f'}")
            .node("tell", "send_webhook");

    JsonNode verdict = draft("validate", document, "{}");

    assertThat(verdict.path("errors"))
        .hasSize(2)
        .isEqualTo(api.raw().post("/workflows", document).expect(422).path("errors"));
    assertThat(verdict.at("/handles/route")).isEqualTo(json("['case_a', 'default', 'error']"));
  }

  @Test
  void evaluatesAnExpression() {
    assertThat(
            api.post("/drafts/evaluate", "{template: '{{ $input.raw / 10 }}', input: {raw: 855}}"))
        .isEqualTo(json("{value: 85.5, error: null}"));
  }
}
