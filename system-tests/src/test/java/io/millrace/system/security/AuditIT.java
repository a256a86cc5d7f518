package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Who did what, and when. */
class AuditIT extends SystemTest {
  @Test
  void recordsSignInsChangesRunsAndRefusals() {
    Instant before = Instant.now().minusSeconds(1);
    User user = User.create(server, "editor");
    server.signIn(user.name(), "mistyped").expect(401);
    Http own = user.api();
    String workflow = "/workflows/" + own.post("/workflows", Workflow.manual()).ok().path("id");
    own.put(workflow, Workflow.manual()).ok();
    own.get(workflow).ok();
    JsonNode run = own.post(workflow + "/run?wait=true", "{}").ok();
    own.delete("/users/admin").expect(403);

    JsonNode entries = api.get("/audit?actor=" + user.name() + "&since=" + before).path("items");

    assertThat(entries)
        .map(
            entry ->
                entry.path("action").asText()
                    + " "
                    + entry.path("target").asText()
                    + " "
                    + entry.at("/details/status").asText())
        .containsExactly(
            "DELETE /users/admin 403",
            "POST " + workflow + "/run 200",
            "PUT " + workflow + " 200",
            "POST /workflows 201",
            "POST /tokens 200",
            "sign_in /users/" + user.name() + " ",
            "sign_in.failed /users/" + user.name() + " ");
    assertThat(entries.at("/1/details/id")).isEqualTo(run.path("id"));
    assertThat(entries.at("/2/details/version")).isEqualTo(json("2"));
    assertThat(entries.at("/6/details/address").asText()).isEqualTo("127.0.0.1");
    assertThat(Instant.parse(entries.at("/0/at").asText())).isBetween(before, Instant.now());
    assertThat(api.get("/audit?actor=" + user.name() + "&until=" + before).path("total"))
        .isEqualTo(json("0"));
  }

  @Test
  void recordsWhoMadeAConnectionWritable() {
    String id =
        api.connection(
            "{type: 'modbus', writable: true, config: {host: '127.0.0.1', port: %d}}"
                .formatted(Fixtures.freePort()));

    JsonNode entry = api.get("/audit?target=/connections/" + id).at("/items/0");

    assertThat(List.of(entry.path("actor"), entry.at("/details/writable")))
        .containsExactly(json("'admin'"), json("true"));
  }
}
