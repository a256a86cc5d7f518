package io.millrace.system.opc;

import static io.millrace.system.harness.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The deployed adapter, against the simulator of its module's tests. */
class OpcDaIT extends SystemTest {
  private static final String SIMULATOR =
      "resource-adapters/opcda/src/test/resources/opcda_server.py";

  private final int port = Fixtures.freePort();

  @Test
  void readsAndStartsRunsAlsoAfterTheSimulatorRestarts() {
    Peer simulator = simulate();
    Map<String, Object> state = Map.of("itemIds", List.of("Plant.State"));
    String id =
        api.connection(
            Map.of(
                "type",
                "opcda",
                "writable",
                true,
                "config",
                Map.of(
                    "host",
                    "127.0.0.1",
                    "port",
                    port,
                    "timeoutMs",
                    30_000,
                    "clsid",
                    "F8582CF2-88FB-11D0-B850-00C0F0104305",
                    "username",
                    "opc",
                    "password",
                    "secret"),
                "functions",
                List.of(
                    Map.of("id", "state", "type", "opcda.read", "params", state),
                    Map.of("id", "watch", "type", "opcda.subscribe", "params", state),
                    Map.of(
                        "id",
                        "set",
                        "type",
                        "opcda.write",
                        "params",
                        Map.of("itemId", "Plant.State", "value", "idle")))));
    JsonNode test = api.post("/connections/" + id + "/test", Map.of());
    assertThat(test.at("/data/vendor").asText()).as(test.toString()).isEqualTo("Simulator");

    Flow flow =
        api.save(
                Workflow.triggeredBy(
                        "opcda_trigger", Map.of("connectionId", id, "functionId", "watch"))
                    .node("read", "opcda.read", Map.of("connectionId", id, "functionId", "state"))
                    .edges("start>read"))
            .activate();
    Flow writer =
        api.save(
            Workflow.manual()
                .node(
                    "set",
                    "opcda.write",
                    Map.of(
                        "connectionId",
                        id,
                        "functionId",
                        "set",
                        "params",
                        Map.of("value", "{{ state }}")))
                .edges("start>set"));
    // The first value that the subscription finds starts no run, so the item keeps changing.
    AtomicInteger batch = new AtomicInteger();
    eventually(
        () -> {
          writer.run(Map.of("state", "batch " + batch.incrementAndGet())).assertStatus("success");
          assertThat(flow.executions("status=success").path("total").asInt()).isPositive();
        });
    assertThat(change(flow.awaitExecution("success"))).startsWith("batch ");

    simulator.kill();
    simulate();
    Execution run =
        eventually(() -> flow.awaitExecution("success"), newest -> change(newest).equals("idle"));
    assertThat(run.output().at("/data/values/0/value").asText()).isEqualTo("idle");
    assertThat(run.output().at("/data/values/0/quality").asInt()).isEqualTo(192);
    flow.pause();
  }

  private Peer simulate() {
    Peer simulator = Peer.start(Peer.PYTHON, "-B", SIMULATOR, String.valueOf(port));
    closeAfter(simulator);
    return simulator.awaitPort(port);
  }

  private static String change(Execution run) {
    return run.outputs("start").get(0).at("/values/0/value").asText();
  }
}
