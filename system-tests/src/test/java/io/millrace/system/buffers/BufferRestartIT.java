package io.millrace.system.buffers;

import static io.millrace.system.buffers.BufferFlows.awaitRuns;
import static io.millrace.system.buffers.BufferFlows.buffering;
import static io.millrace.system.buffers.BufferFlows.state;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.SystemTest;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(SystemTest.DISRUPTIVE)
class BufferRestartIT extends SystemTest {
  @Test
  void itemsAndTheirAgeSurviveAKill() {
    Flow waiting = api.save(buffering("{maxAgeSeconds: 3600}")).activate();
    Flow aging = api.save(buffering("{maxAgeSeconds: 8}")).activate();
    waiting.run("[1, 2]");
    JsonNode before = state(waiting);
    aging.run("[3, 4]");

    server.killServer();
    server.awaitHealthy();

    assertThat(awaitRuns(aging, 2).outputs("v")).containsExactly(json("[3, 4]"));
    assertThat(before.path("items")).isEqualTo(json("[1, 2]"));
    assertThat(state(waiting)).isEqualTo(before);
  }
}
