package io.millrace.system.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.Server;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** A database that is away must not look like a wrong token, on which a sender gives up. */
@Order(SystemTest.DISRUPTIVE)
class OutageIT extends SystemTest {
  @Test
  void answers503AndNever401WhileTheDatabaseIsAway() {
    String path = Fixtures.unique("outage");
    Flow flow = api.save(Workflow.triggeredBy("webhook_trigger", Map.of("path", path))).activate();
    User user = User.create(server, "operator");
    Http known = server.http().withToken(user.token("{}"));
    Http neverUsed = server.http().withToken(user.token("{}"));
    known.get("/api/v1/me").ok();

    Server.Outage outage = server.postgresOutage();
    try (outage) {
      known.get("/api/v1/me").ok();
      List<Reply> replies =
          List.of(
              known.post("/hooks/" + path, "{}"),
              known.withHeader("Idempotency-Key", "a").post("/hooks/" + path, "{}"),
              known.get("/api/v1/workflows"),
              known.post(("/api/v1" + flow.path() + "/run"), "{}"),
              neverUsed.post("/hooks/" + path, "{}"),
              neverUsed.get("/api/v1/me"),
              user.askForToken("{}"));
      assertThat(replies)
          .allMatch(reply -> reply.status() == 503 && !reply.header("Retry-After").isEmpty());
    }

    Eventually.eventually(() -> neverUsed.post("/hooks/" + path, "{}").expect(202));
  }
}
