package io.millrace.nodes.data;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.NodeKit;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class DataNodesTest {
  @Test
  void setReplacesTheInputUnlessItIsKept() {
    NodeKit.of(new SetFields())
        .example("Scale a reading")
        .run()
        .assertOutput("{tempC: 85.3, note: 'Line A'}");
    NodeKit.of(new SetFields())
        .config("{keepInput: true, fields: {a: '{{ a + 1 }}', b: '{{ a }}', c: null}}")
        .run("{a: 1, z: 0}")
        .assertOutput("{a: 2, b: 1, c: null, z: 0}");
  }

  @Test
  void setDoesNotDropAListThatItWasToldToKeep() {
    NodeKit.of(new SetFields())
        .config("{keepInput: true, fields: {a: 1}}")
        .run("[1]")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "keepInput", "[1]");
  }

  @Test
  void aBrokenExpressionIsRefusedWithItsField() {
    NodeKit.of(new SetFields())
        .config("{fields: {total: '{{ a + }}'}}")
        .assertInvalid("fields.total", "syntax error");
  }

  @Test
  void laterNodesSeeVariablesEarlierOutputsAndTheRun() {
    FlowKit.of(new DummyData(), new SetVariable(), new DataViewer(), new SetFields())
        .node("sample", "dummy_data", "{json: {note: '{{ 6 * 7 }}'}}")
        .node("keep", "set_variable", "{variables: {note: '{{ note }}', n: '{{ trigger.n }}'}}")
        .node("view", "data_viewer")
        .node(
            "it",
            "set",
            """
            {fields: {note: '{{ variables.note }}', n: '{{ $vars.n + 1 }}', first: '{{ start.n }}',
                      day: "{{ $execution.startedAt | date: 'YYYY-MM-DD' }}"}}""")
        .edges("start>sample sample>keep keep>view view>it")
        .run("{n: 1}")
        .assertOutputs("view", "[{note: '{{ 6 * 7 }}'}]")
        .assertOutputs("it", "[{note: '{{ 6 * 7 }}', n: 2, first: 1, day: '2027-03-05'}]");
  }

  @Test
  void theRunsStartIsWrittenAsInItsRecord() {
    FlowKit flow = FlowKit.of(new SetFields());
    flow.clock().advance(Duration.ofNanos(123_456_789));
    flow.node("it", "set", "{fields: {at: '{{ $execution.started_at }}'}}")
        .edges("start>it")
        .run()
        .assertOutputs("it", "[{at: '2027-03-05T10:00:00.123Z'}]");
  }
}
