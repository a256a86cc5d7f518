package io.millrace.system.monitoring;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitoringIT extends SystemTest {
  /** Prints each sample as Prometheus's own Python client reads it. */
  private static final String PARSE =
      """
      import json, sys
      from prometheus_client.parser import text_string_to_metric_families as parse
      text = open(sys.argv[1], encoding="utf-8").read()
      print(json.dumps([{"name": s.name, "labels": s.labels, "value": s.value}
                        for family in parse(text) for s in family.samples if s.value == s.value]))
      """;

  @TempDir private Path folder;

  private JsonNode scrape() throws IOException {
    Reply reply = server.http().withToken(server.adminToken()).get("/metrics");
    assertThat(reply.header("Content-Type")).startsWith("text/plain");
    Path text = Files.writeString(folder.resolve("metrics.txt"), reply.text());
    try (Peer parser = Peer.start(Peer.PYTHON, "-c", PARSE, text.toString())) {
      assertThat(parser.awaitExit()).as(parser.output()).isZero();
      return json(parser.output());
    }
  }

  private static double value(JsonNode samples, String name, Map<String, String> labels) {
    return samples
        .valueStream()
        .filter(
            sample ->
                sample.path("name").asText().equals(name)
                    && sample.path("labels").equals(Fixtures.tree(labels)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("There is no " + name + labels))
        .path("value")
        .asDouble();
  }

  @Test
  void isLiveAndReady() {
    assertThat(server.http().get("/health/live").ok())
        .isEqualTo(
            json(
                "{status: 'UP', checks: [{name: 'timers', status: 'UP'}, {name: 'journal', status: 'UP'}]}"));
    assertThat(server.http().get("/health/ready").ok().findValuesAsText("name"))
        .contains("database", "admission");
  }

  @Test
  void metricsNeedAToken() {
    server.http().get("/metrics").expect(401);
    server.http().withToken("mr_" + "a".repeat(43)).get("/metrics").expect(401);
  }

  @Test
  void countsRunsFiringsAndDevicesInAFormThatPrometheusReads() throws IOException {
    String title = "Ofen \"1\" \\n} 80 °C";
    String plc =
        api.connection(
            "{type: 'modbus', config: {host: '127.0.0.1', port: %d}, functions: [{id: 'f', type: 'modbus.read.holdingRegisters', params: {address: 0}}]}"
                .formatted(Fixtures.freePort()));
    Flow flow =
        api.save(
                Workflow.manual()
                    .with(Map.of("title", title))
                    .node("ask", "condition", "{conditions: ['read']}")
                    .node("read", "modbus.read", Map.of("connectionId", plc, "functionId", "f"))
                    .edges("start>ask:true>read"))
            .activate();
    flow.run("{read: false}").assertStatus("success");
    flow.run("{read: false}").assertStatus("success");
    flow.run("{read: true}").assertStatus("failed");
    api.save(
            Workflow.triggeredBy(
                "schedule_trigger", "{interval: 100, intervalUnit: 'milliseconds'}"))
        .activate()
        .awaitExecution("success");
    Flow waiting = api.save(Workflow.single("delay", "{milliseconds: 3600000}"));
    long parked = waiting.start("{}");
    eventually(() -> api.execution(parked), run -> run.json().hasNonNull("resumes_at"));

    JsonNode samples = scrape();
    api.post("/executions/" + parked + "/cancel", "{}");

    String id = Long.toString(flow.id());
    assertThat(value(samples, "millrace_runs_total", Map.of("workflow", id, "status", "success")))
        .isEqualTo(2);
    assertThat(value(samples, "millrace_runs_total", Map.of("workflow", id, "status", "failed")))
        .isOne();
    assertThat(value(samples, "millrace_run_duration_seconds_count", Map.of("workflow", id)))
        .isEqualTo(3);
    assertThat(value(samples, "millrace_workflow_active", Map.of("workflow", id, "title", title)))
        .isOne();
    assertThat(value(samples, "millrace_timer_lateness_seconds_count", Map.of())).isPositive();
    assertThat(
            value(samples, "millrace_backlog_runs", Map.of("state", "parked"))
                + value(samples, "millrace_backlog_runs", Map.of("state", "running")))
        .isPositive();
    assertThat(value(samples, "millrace_device_up", Map.of("connection", plc, "type", "modbus")))
        .isZero();
    assertThat(value(samples, "jvm_memory_used_bytes", Map.of("area", "heap"))).isPositive();
    assertThat(value(samples, "jvm_threads_current", Map.of())).isPositive();
  }
}
