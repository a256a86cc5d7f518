package io.millrace.system.opc;

import static io.millrace.system.harness.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.OpcUaPeer;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The deployed adapter on an encrypted session with Milo's server, whose clock is what changes. */
class OpcUaIT extends SystemTest {
  @Test
  void readsAndStartsRunsUntilPaused() throws Exception {
    OpcUaPeer peer = closeAfter(new OpcUaPeer());
    String id = api.connection(peer.connection());
    JsonNode test = api.post("/connections/" + id + "/test", Map.of());
    assertThat(test.at("/data/namespaces/1").asText()).as(test.toString()).isEqualTo("urn:both");

    Flow flow =
        api.save(
                Workflow.triggeredBy(
                        "opcua_trigger", Map.of("connectionId", id, "functionId", "ticks"))
                    .node("read", "opcua.read", Map.of("connectionId", id, "functionId", "now"))
                    .edges("start>read"))
            .activate();
    Execution run = flow.awaitExecution("success");
    assertThat(run.outputs("start").get(0).at("/values/0/nodeId").asText()).isEqualTo("i=2258");
    assertThat(run.output().at("/data/values/0/status").asText()).isEqualTo("Good");
    assertThat(peer.subscriptions()).hasSize(1);
    flow.pause();
    eventually(() -> assertThat(peer.subscriptions()).isEmpty());
    api.delete("/connections/" + id);
  }
}
