package io.millrace.nodes.code;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import org.junit.jupiter.api.Test;

class JsCodeTest {
  private final NodeKit kit = NodeKit.of(new JsCode());

  @Test
  void runsItsExample() {
    kit.example("Average the good readings").run().assertOutput("{count: 2, mean: 20.5}");
  }

  @Test
  void anEndlessLoopEndsAtTheTimeout() {
    kit.config("{code: 'for (;;);', settings: {timeoutSeconds: 1}}")
        .run()
        .assertFailed(ErrorCode.NODE_TIMEOUT);
  }

  @Test
  void aThrownErrorFailsTheNode() {
    kit.with("code", "throw new RangeError(`no lot ${lot}`)")
        .run("{lot: 7}")
        .assertFailed(ErrorCode.EXECUTION_ERROR, "line 1", "RangeError: no lot 7");
  }

  @Test
  void aSyntaxErrorIsRefusedOnSaving() {
    kit.with("code", "return {a: 1;").assertInvalid("code", "line 1, column 13");
  }

  @Test
  void theConsoleWritesToTheRunsLog() {
    NodeResult result = kit.with("code", "console.warn('lot', 3 + 4)").run().assertOutput("null");
    assertThat(result.flow().execution().toString()).contains("\"lot 7\"", "\"warning\"");
  }
}
