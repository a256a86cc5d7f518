package io.millrace.nodes.control;

import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import org.junit.jupiter.api.Test;

class CatchTest {
  private FlowResult after(String type) {
    return FlowKit.of(new Catch())
        .node("work", type)
        .node("c", "catch")
        .edges("start>work work>c c:success>ok c:error>bad")
        .run("{reading: 5}")
        .assertSuccess();
  }

  @Test
  void passesAResultOnBySuccess() {
    after("kit.view").assertOutputs("ok", "[{reading: 5}]").assertOutputs("bad", "[]");
  }

  @Test
  void givesOutTheFailureAndNeverTheOldInput() {
    after("kit.fail")
        .assertOutputs("ok", "[]")
        .assertOutputs(
            "bad",
            """
            [{success: false, error: {code: 'NETWORK_ERROR', message: 'It broke'},
              _caught_error: {node_id: 'work', code: 'NETWORK_ERROR', message: 'It broke'}}]""");
  }
}
