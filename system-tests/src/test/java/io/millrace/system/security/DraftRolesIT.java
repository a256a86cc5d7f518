package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DraftRolesIT extends SystemTest {
  @Test
  void everyWayInForADocumentObeysTheRulesOfSaving() {
    Http editor = User.create(server, "editor").api();

    for (boolean forAdmins : List.of(true, false)) {
      Workflow document =
          Workflow.single(forAdmins ? "php_code_node" : "js_code", "{code: 'return 1;'}");
      Flow flow = api.save(document);
      // The node at fault does not even take part.
      Object draft = Map.of("document", document, "nodeId", "start");
      Map<String, Object> calls =
          Map.of(
              "/drafts/validate",
              draft,
              "/drafts/simulate",
              draft,
              "/drafts/run-node",
              draft,
              "/drafts/import",
              document,
              "/workflows/import",
              document,
              "/workflows/import?into=" + flow.id(),
              document,
              flow.path() + "/versions/1/restore",
              "{}");
      calls.forEach(
          (route, body) -> {
            if (forAdmins) {
              assertThat(editor.post(route, body).expect(403).path("detail").asText())
                  .contains("php_code_node");
            }
            (forAdmins ? api.raw() : editor).post(route, body).ok();
          });
    }

    String id = Fixtures.unique("key");
    api.put(
        "/credentials/" + id,
        "{name: 'MES', type: 'bearer', allowedHosts: ['127.0.0.1'], config: {token: 'hush'}}");
    assertThat(editor.get("/credential-names").ok().path("items"))
        .contains(json("{id: '%s', name: 'MES', type: 'bearer'}".formatted(id)));
  }
}
