package io.millrace.system.designer;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveViewIT extends SystemTest {
  private Flow branching(String history) {
    return api.save(
        Workflow.manual()
            .with("{metadata: {history: '%s'}}".formatted(history))
            .node("hot", "condition", "{conditions: ['$input.t > 80']}")
            .node("alarm", "data_viewer")
            .edges("start>hot:true>alarm"));
  }

  private JsonNode live(Flow flow) {
    return api.get(flow.path() + "/live");
  }

  @Test
  void showsTheLatestPathAndEachNodesLastResult() {
    Flow flow = branching("full");
    Execution hot = flow.run(Map.of("t", 90, "text", "x".repeat(1000)));
    Execution cold = flow.run("{t: 20}");

    JsonNode view = live(flow);

    assertThat(view.at("/execution/id").asLong()).isEqualTo(cold.id());
    assertThat(view.path("path"))
        .isEqualTo(
            json("[{node_id: 'start', handle: 'output'}, {node_id: 'hot', handle: 'false'}]"));
    assertThat(view.at("/nodes/hot/value").asText()).isEqualTo("{\"t\":20}");
    assertThat(view.at("/nodes/alarm/execution_id").asLong()).isEqualTo(hot.id());
    assertThat(view.at("/nodes/alarm/value").asText()).hasSize(201).endsWith("…");

    String after = flow.path() + "/live?after=" + view.path("cursor").asText();
    assertThat(api.get(after).fieldNames()).toIterable().containsExactly("cursor", "changed");
    flow.run("{}").assertStatus("failed");
    assertThat(api.get(after).at("/nodes/hot/error_message").asText()).contains("$input.t");
  }

  @ParameterizedTest
  @ValueSource(strings = {"summary", "failuresOnly"})
  void showsRunsWhoseRecordsAreNotKept(String history) {
    Flow flow = branching(history);
    assertThat(live(flow).path("execution").isNull()).isTrue();

    flow.run("{t: 90}").assertStatus("success");

    assertThat(live(flow).path("path")).hasSize(3);
  }

  @Test
  void aHigherIdFromAnotherServerIsNotTakenForALaterRun() throws Exception {
    Flow flow = branching("full");
    Execution latest = flow.run("{t: 90}");
    try (Connection database = server.database();
        Statement statement = database.createStatement()) {
      statement.execute(
          """
          insert into execution (id, commits, writer, status, resumes, workflow_id, version, start_node,
                                 trigger_type, created_at, started_at, finished_at, input, facts)
          select block + n, 1, 0, 'success', 0, %d, 1, 'start', 'manual', past, past, past, '{}', '{}'
          from nextval('execution_id') block, generate_series(0, 29) n, (select now() - interval '1 hour') at(past)"""
              .formatted(flow.id()));
    }

    assertThat(live(flow).at("/execution/id").asLong()).isEqualTo(latest.id());
  }
}
