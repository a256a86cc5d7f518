package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The default limits, from both sides, on a server with its default heap of 512 MB. */
@Order(SystemTest.DISRUPTIVE)
class LimitsIT extends SystemTest {
  private static final int MEGABYTE = 1024 * 1024;
  private static final int BODY_BYTES = 26 * MEGABYTE;
  private static final int VALUES = 1_200_000;

  private final String path = Fixtures.unique("limits");

  private Workflow hook() {
    return Workflow.triggeredBy(
        "webhook_trigger", Map.of("path", path, "auth", "none", "respond", "lastNode"));
  }

  private Flow answeringWith(String template) {
    return api.save(
            hook()
                .node("it", "set", Map.of("fields", Map.of("answer", template)))
                .edges("start>it"))
        .activate();
  }

  private Reply send(String body) {
    return server.http().post("/hooks/" + path, body.getBytes(UTF_8));
  }

  private static String textOf(int bodyBytes) {
    return "{\"csv\":\"" + "x".repeat(bodyBytes - 10) + "\"}";
  }

  private static String listOf(int count, String item) {
    return "{\"items\":[" + String.join(",", Collections.nCopies(count, item)) + "]}";
  }

  private static void assertNames(Reply reply, int status, String setting) {
    assertThat(reply.expect(status).path("detail").asText()).contains(setting);
  }

  @AfterEach
  void theHeapHeld() {
    assertThat(server.log().contains("OutOfMemoryError"))
        .as("The log has an OutOfMemoryError")
        .isFalse();
  }

  @Test
  void takesTheLargestBodyAlsoFromSeveralSendersAtOnce() {
    answeringWith("{{ csv.length }}");
    byte[] body = textOf(BODY_BYTES).getBytes(UTF_8);

    List<CompletableFuture<Reply>> senders =
        IntStream.range(0, 4)
            .mapToObj(
                sender ->
                    CompletableFuture.supplyAsync(
                        () -> sendUntilTaken(body), task -> new Thread(task).start()))
            .toList();

    assertThat(senders)
        .map(sender -> sender.join().expect(200).path("answer").asInt())
        .containsOnly(BODY_BYTES - 10);
  }

  private Reply sendUntilTaken(byte[] body) {
    return Eventually.eventually(
        () -> server.http().post("/hooks/" + path, body), reply -> reply.status() != 503);
  }

  @Test
  void refusesALargerBody() {
    Flow flow = answeringWith("1");
    byte[] body = textOf(BODY_BYTES + 1).getBytes(UTF_8);

    assertNames(server.http().post("/hooks/" + path, body), 413, "millrace.limits.body.bytes");
    assertNames(api.raw().post(flow.path() + "/run", body), 413, "millrace.limits.body.bytes");
  }

  @Test
  void boundsTheNumberOfValues() {
    answeringWith("{{ items.length }}");

    assertThat(send(listOf(VALUES - 3, "\"a\"")).expect(200).path("answer").asInt())
        .isEqualTo(VALUES - 3);
    assertNames(send(listOf(BODY_BYTES / 4, "{}")), 413, "millrace.limits.json.values");
  }

  @Test
  void boundsTheDepth() {
    answeringWith("{{ $input }}");

    send("[".repeat(200) + "]".repeat(200)).expect(200);
    assertNames(send("[".repeat(201) + "]".repeat(201)), 413, "millrace.limits.json.depth");
  }

  @Test
  void boundsTheNodesOfAWorkflow() {
    Workflow workflow = Workflow.single("data_viewer", "{}");
    IntStream.rangeClosed(3, 500)
        .forEach(
            n ->
                workflow
                    .node("n" + n, "data_viewer")
                    .edges((n == 3 ? "it" : "n" + (n - 1)) + ">n" + n));

    api.save(workflow).run().assertStatus("success");
    assertNames(
        api.raw().post("/workflows", workflow.node("last", "data_viewer")),
        422,
        "millrace.limits.workflow.nodes");
  }

  @Test
  void boundsTheOutputOfANode() {
    Map<String, String> copies =
        IntStream.range(0, 64).boxed().collect(Collectors.toMap(n -> "copy" + n, n -> "{{ csv }}"));
    Flow flow =
        api.save(
                hook()
                    .node("copy", "set", Map.of("fields", copies))
                    .node("end", "set", "{fields: {done: true}}")
                    .edges("start>copy>end"))
            .activate();

    assertThat(send(textOf(MEGABYTE - 100)).expect(200)).isEqualTo(json("{done: true}"));
    send(textOf(MEGABYTE + 100)).expect(500);

    assertThat(flow.executions("status=failed").at("/items/0/error_message").asText())
        .contains("millrace.limits.output.bytes");
  }

  @Test
  void boundsTheItemsOfLoops() {
    Flow flow =
        api.save(
                hook()
                    .node("each", "for_each_node", "{max_iterations: 1000000}")
                    .node("body", "set", "{fields: {n: '{{ _loop.index }}'}}")
                    .edges("start>each>body"))
            .activate();

    assertThat(send(listOf(250_000, "1")).expect(200)).isEqualTo(json("{n: 249999}"));
    send(listOf(250_001, "1")).expect(500);

    assertThat(flow.executions("status=failed").at("/items/0/error_message").asText())
        .contains("millrace.limits.loop.items");
  }
}
