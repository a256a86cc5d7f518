package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Secrets at rest. It runs late, so that the key is changed under what all other tests stored. */
@Order(SystemTest.DISRUPTIVE - 1)
class SecretsIT extends SystemTest {
  private final String secret = unique("s3cret");

  @Test
  void aSecretIsInNoReplyRecordLogOrTable() {
    Receiver receiver = closeAfter(new Receiver(500));
    Flow flow =
        api.save(
            Workflow.single(
                "send_webhook",
                Map.of(
                    "url",
                    receiver.url(),
                    "signing_secret",
                    secret,
                    "settings",
                    Map.of("debugMode", true))));
    Execution run = flow.run().assertStatus("failed");
    assertThat(receiver.await(1).get(0).header("X-Voodflow-Signature")).isNotEmpty();

    String shown =
        Stream.of(
                flow.path(),
                flow.path() + "/versions/1",
                "/executions/" + run.id(),
                "/executions/" + run.id() + "/logs",
                "/audit")
            .map(path -> api.get(path).toString())
            .collect(Collectors.joining());

    assertThat(shown + run.json() + server.log()).contains("********").doesNotContain(secret);
    assertThat(Tables.matching(server, secret)).isEmpty();
  }

  @Test
  void aNewKeyLeavesNothingUnderAnOldOneAndSecretsStillWork() {
    Receiver receiver = closeAfter(new Receiver());
    Flow flow =
        api.save(
            Workflow.single(
                "send_webhook",
                Map.of(
                    "url",
                    receiver.url(),
                    "signing_secret",
                    secret,
                    "payloadFields",
                    List.of("lot"))));
    flow.run("{lot: 1}").assertStatus("success");

    JsonNode rotation = api.post("/secret-key/rotate", "{}");

    String key = rotation.path("keyId").asText();
    assertThat(rotation.path("reencrypted").asInt()).isPositive();
    assertThat(Tables.matching(server, "mr1:" + key + ":")).contains("workflow_version");
    assertThat(Tables.matching(server, "mr1:(?!" + key + ")[0-9a-f]{8}:")).isEmpty();
    // Saving the marker makes the server decrypt what is stored.
    api.put(flow.path(), api.get(flow.path()));
    flow.run("{lot: 1}").assertStatus("success");
    assertThat(receiver.await(2))
        .map(request -> request.header("X-Voodflow-Signature"))
        .hasSize(2)
        .containsOnly(receiver.requests().get(0).header("X-Voodflow-Signature"));
  }
}
