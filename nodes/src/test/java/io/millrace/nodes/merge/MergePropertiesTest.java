package io.millrace.nodes.merge;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

/** Holds each merge to a plain quadratic model. Every record has a tag that no other has. */
@PropertyDefaults(tries = 150)
class MergePropertiesTest {
  record Row(int id, String tag) {}

  @Provide
  Arbitrary<List<List<Row>>> branches() {
    return Arbitraries.integers()
        .between(0, 7)
        .list()
        .ofMaxSize(10)
        .list()
        .ofMinSize(2)
        .ofMaxSize(4)
        .map(
            ids ->
                IntStream.range(0, ids.size())
                    .mapToObj(branch -> rows(branch, ids.get(branch)))
                    .toList());
  }

  private static List<Row> rows(int branch, List<Integer> ids) {
    return IntStream.range(0, ids.size())
        .mapToObj(at -> new Row(ids.get(at), branch + "/" + at))
        .toList();
  }

  private static JsonNode records(String strategy, List<List<Row>> branches) {
    return NodeKit.of(new MergeRecords())
        .with("mergeStrategy", strategy)
        .run(branches)
        .output()
        .get("data");
  }

  private static JsonNode merge(String config, List<List<Row>> branches) {
    return NodeKit.of(new MergeBranches()).config(config).run(branches).output();
  }

  private static List<Row> all(List<List<Row>> branches) {
    return branches.stream().flatMap(List::stream).toList();
  }

  private static List<Row> withId(List<Row> rows, int id) {
    return rows.stream().filter(row -> row.id() == id).toList();
  }

  private static boolean inEvery(List<List<Row>> branches, int id) {
    return branches.stream().noneMatch(rows -> withId(rows, id).isEmpty());
  }

  @Property(seed = "1")
  void concatAndAppendLoseDoubleAndReorderNothing(@ForAll("branches") List<List<Row>> branches) {
    assertJson(records("concat", branches), all(branches));
    assertJson(merge("{mode: 'append'}", branches), all(branches));
  }

  @Property(seed = "2")
  void unionKeepsTheFirstOfEachKey(@ForAll("branches") List<List<Row>> branches) {
    List<Row> all = all(branches);
    assertJson(
        records("union", branches),
        all.stream().filter(row -> withId(all, row.id()).get(0).equals(row)).toList());
  }

  @Property(seed = "3")
  void intersectAndExceptSelectFromTheFirstBranch(@ForAll("branches") List<List<Row>> branches) {
    List<Row> others = all(branches.subList(1, branches.size()));
    assertJson(
        records("intersect", branches),
        branches.get(0).stream().filter(row -> inEvery(branches, row.id())).toList());
    assertJson(
        records("except", branches),
        branches.get(0).stream().filter(row -> withId(others, row.id()).isEmpty()).toList());
  }

  @Property(seed = "4")
  void joinGivesEachCommonKeyOnceWithTheLatestFields(@ForAll("branches") List<List<Row>> branches) {
    List<Row> expected =
        branches.get(0).stream()
            .map(Row::id)
            .distinct()
            .filter(id -> inEvery(branches, id))
            .map(id -> withId(all(branches), id))
            .map(same -> same.get(same.size() - 1))
            .toList();
    assertJson(records("join", branches), expected);
  }

  @Property(seed = "5")
  void byPositionEachColumnIsItsBranch(
      @ForAll("branches") List<List<Row>> branches, @ForAll boolean keep) {
    JsonNode rows = merge("{mode: 'combine', keepUnmatched: %s}".formatted(keep), branches);

    var sizes = branches.stream().mapToInt(List::size).summaryStatistics();
    assertThat(rows.size()).isEqualTo(keep ? sizes.getMax() : sizes.getMin());
    for (int branch = 0; branch < branches.size(); branch++) {
      for (int at = 0; at < rows.size(); at++) {
        assertThat(rows.get(at).path("input_" + branch + "_tag").asText())
            .isEqualTo(at < branches.get(branch).size() ? branch + "/" + at : "");
      }
    }
  }

  @Property(seed = "6")
  void byKeyEachKeyIsOneRowOfItsOwnRecords(
      @ForAll("branches") List<List<Row>> branches, @ForAll boolean keep) {
    JsonNode rows =
        merge(
            "{mode: 'combineByKey', keyField: 'id', keepUnmatched: %s}".formatted(keep), branches);

    assertJson(
        Json.of(rows.findValues("id")),
        all(branches).stream()
            .map(Row::id)
            .distinct()
            .filter(id -> keep || inEvery(branches, id))
            .toList());
    for (JsonNode row : rows) {
      for (int branch = 0; branch < branches.size(); branch++) {
        List<Row> own = withId(branches.get(branch), row.get("id").asInt());
        assertThat(row.path("input_" + branch + "_tag").asText())
            .isEqualTo(own.isEmpty() ? "" : own.get(own.size() - 1).tag());
      }
    }
  }
}
