package io.millrace.system.recovery;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(SystemTest.DISRUPTIVE)
class DatabaseOutageIT extends SystemTest {
  private static final Duration OUTAGE = Duration.ofSeconds(30);

  private String hook(String respond) {
    String path = unique("outage");
    api.save(
            Workflow.triggeredBy(
                "webhook_trigger", Map.of("path", path, "auth", "none", "respond", respond)))
        .activate();
    return "/hooks/" + path;
  }

  @Test
  void callersGet503AndAllGoesOnAfterwardsWithoutARestart() {
    List<String> hooks = List.of(hook("immediately"), hook("lastNode"));
    Flow ticking =
        api.save(
                Workflow.triggeredBy(
                    "schedule_trigger",
                    "{scheduleType: 'interval', interval: 500, intervalUnit: 'milliseconds'}"))
            .activate();
    Receiver machine = closeAfter(new Receiver().holdReplies());
    Flow writing =
        api.save(
            Workflow.single(
                "send_webhook",
                "{url: '%s', settings: {repeatable: false}}".formatted(machine.url())));
    long inFlight = writing.start("{}");
    machine.await(1);
    long pid = server.process("server").pid();

    try (var unused = server.postgresOutage()) {
      machine.releaseReplies();
      Instant end = Instant.now().plus(OUTAGE);
      Eventually.within(OUTAGE.multipliedBy(5))
          .until(
              () -> {
                Stream.concat(
                        hooks.stream().map(path -> server.http().post(path, "{}")),
                        Stream.of(
                            api.raw().post(writing.path() + "/run", "{}"),
                            api.raw().get("/executions")))
                    .forEach(
                        reply -> {
                          reply.expect(503);
                          assertThat(reply.header("Retry-After")).isNotEmpty();
                        });
                return Instant.now().isAfter(end);
              });
    }

    Instant back = Instant.now();
    hooks.forEach(path -> eventually(() -> server.http().post(path, "{}").ok()));
    eventually(
        () ->
            assertThat(ticking.executions("status=success&since=" + back).path("total").asInt())
                .isPositive());
    api.awaitExecution(inFlight, "success");
    assertThat(machine.requests()).as("the write that ended during the outage").hasSize(1);
    assertThat(server.process("server").pid()).isEqualTo(pid);
  }
}
