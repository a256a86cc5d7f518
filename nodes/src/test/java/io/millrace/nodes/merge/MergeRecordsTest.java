package io.millrace.nodes.merge;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.NodeKit;
import io.millrace.nodes.logic.ForEach;
import io.millrace.nodes.logic.If;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeRecordsTest {
  private static FlowKit flow() {
    return FlowKit.of(new MergeRecords(), new If(), new ForEach());
  }

  private static JsonNode data(FlowResult run) {
    return run.assertSuccess().record("m").at("/output/data");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      concat | [[{id: 1}, {id: 2}], {data: [{id: 3}, {id: 4}]}] | [{id: 1}, {id: 2}, {id: 3}, {id: 4}]
      concat | [{data: 'text'}, 5, []] | [{data: 'text'}, 5]
      union | [[{id: 1}, {id: 2, a: 1}], [{id: 2, a: 2}, {id: 3}]] | [{id: 1}, {id: 2, a: 1}, {id: 3}]
      union | [[{id: 7}, {id: 9007199254740992}], [{id: '7'}, {id: 7.0}, {id: '007'}, {id: 9007199254740993}]] | [{id: 7}, {id: 9007199254740992}, {id: '007'}, {id: 9007199254740993}]
      intersect | [[{id: 1}, {id: 2}, {id: 3}], [{id: 2}, {id: 3}, {id: 4}]] | [{id: 2}, {id: 3}]
      except | [[{id: 1}, {id: 2}, {id: 3}], [{id: 2}]] | [{id: 1}, {id: 3}]
      join | [{id: 1, name: 'Alice', s: 1}, [{id: 1, s: 99}, {id: 2}]] | [{id: 1, name: 'Alice', s: 99}]
      join | [[{id: 1}]] | [{id: 1}]
      """)
  void merges(String strategy, String branches, String expected) {
    JsonNode output =
        NodeKit.of(new MergeRecords()).with("mergeStrategy", strategy).run(branches).output();

    assertJson(output.get("data"), expected);
    assertThat(output.get("count").asInt()).isEqualTo(output.get("data").size());
    assertThat(output.get("merge_strategy").asText()).isEqualTo(strategy);
  }

  @Test
  void aRecordWithoutItsKeyFailsTheNode() {
    NodeKit.of(new MergeRecords())
        .config("{mergeStrategy: 'except', mergeKey: 'lot.no'}")
        .run("[[{lot: {no: 1}}], [{lot: {no: 2}}, {lot: 'B'}]]")
        .assertFailed(
            ErrorCode.VALIDATION_ERROR, "'lot.no'", "index 1 from 'in1'", "{\"lot\":\"B\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      concat | 1 | [{id: 1}]
      concat | 0 | [{id: 2}]
      except | 1 | [{id: 1}]
      except | 0 | []
      intersect | 1 | []
      """)
  void aBranchNotTakenIsAnEmptyList(String strategy, int n, String expected) {
    FlowResult run =
        flow()
            .node("c", "if_node", "{condition: {operator: '>', value: 0}}")
            .node("a", "kit.emit", "{json: {data: [{id: 1}]}}")
            .node("b", "kit.emit", "{json: {data: [{id: 2}]}}")
            .node("m", "merge_node", Map.of("mergeStrategy", strategy))
            .edges("start>c c:true>a c:false>b a>m b>m")
            .run(n);

    assertJson(data(run), expected);
    assertThat(run.record("m").at("/output/input_count").asInt()).isEqualTo(2);
  }

  @Test
  void itemsThatALoopDropsLeaveNoHoles() {
    FlowKit flow =
        flow()
            .node("loop", "for_each_node")
            .node("c", "if_node", "{condition: {field: 'id', operator: 'in', value: '2, 3, 6'}}")
            .node("m", "merge_node")
            .edges("start>loop loop>c c:true>m");

    assertJson(
        data(flow.run("[{id: 1}, {id: 2}, {id: 3}, {id: 4}, {id: 5}, {id: 6}]")),
        "[{id: 2}, {id: 3}, {id: 6}]");
    assertJson(data(flow.run("[{id: 1}]")), "[]");
    assertJson(data(flow.run("[]")), "[]");
  }

  @Test
  void perItemLeavesTheLoopOpen() {
    FlowResult run =
        flow()
            .node("loop", "for_each_node")
            .node("b", "kit.emit", "{json: 0}")
            .node("each", "merge_node", "{perItem: true}")
            .node("m", "merge_node")
            .edges("start>loop loop>a loop>b a>each b>each each>m")
            .run("[1, 2]");

    assertThat(run.outputs("each")).hasSize(2);
    assertJson(data(run), "[1, 0, 2, 0]");
  }

  @Test
  void overlappingRunsNeverMix() {
    FlowKit flow = flow().node("m", "merge_node").edges("start>a start>b a>m b>m");

    IntStream.range(0, 200).parallel().forEach(n -> assertJson(data(flow.run(n)), List.of(n, n)));
  }
}
