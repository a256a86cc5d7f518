package io.millrace.nodes.merge;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import io.millrace.core.node.Example;
import io.millrace.core.node.Join;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.compare.Comparison;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@NodeType(id = "merge", title = "Merge Branches", group = "Logic")
@Doc(
    """
    Waits for two or more branches, and gives their payloads side by side, in the order of their \
    sources' labels. It can go on without a branch that failed, and never ends a loop.""")
@Example(
    title = "Pallets of two lines in one list",
    config =
        """
        {"mode": "append"}""",
    input =
        """
        [[{"palletId": "A-101"}, {"palletId": "A-102"}], [{"palletId": "B-201"}]]""",
    output =
        """
        [{"palletId": "A-101"}, {"palletId": "A-102"}, {"palletId": "B-201"}]""")
@Example(
    title = "Torque beside temperature",
    config =
        """
        {"mode": "combineByPosition"}""",
    input =
        """
        [[{"torqueNm": 32.4}], [{"tempC": 145.2}, {"tempC": 146.1}]]""",
    output =
        """
        [{"input_0_torqueNm": 32.4, "input_1_tempC": 145.2}, {"input_1_tempC": 146.1}]""")
@Example(
    title = "Only the lots that both sources know",
    config =
        """
        {"mode": "combineByKey", "keyField": "lot", "keepUnmatched": false}""",
    input =
        """
        [[{"lot": "A1", "kg": 20}, {"lot": "A2", "kg": 31}], [{"lot": "A2", "grade": "B"}]]""",
    output =
        """
        [{"lot": "A2", "input_0_kg": 31, "input_1_grade": "B"}]""")
public final class MergeBranches implements Join<MergeBranches.Config> {
  public enum Mode {
    OBJECT,
    APPEND,
    @JsonAlias("combine")
    COMBINE_BY_POSITION,
    COMBINE_BY_KEY
  }

  public enum CombineBy {
    POSITION
  }

  public enum FailureMode {
    ERROR,
    EMPTY,
    DEFAULT
  }

  public record Config(
      @Doc(
              "`object` gives each payload under its source's label. `append` gives one list. `combineByPosition` (or `combine`) and `combineByKey` give one row for each position or key, with fields prefixed `input_0_`, `input_1_` and so on.")
          @Default("object")
          Mode mode,
      @Doc("For `combineByKey`: the path to the field by which items are matched.")
          @Default("")
          @ShownWhen(field = "mode", is = "combineByKey")
          FieldPath keyField,
      @Doc("For `combine`: it is always by position.")
          @Advanced
          @ShownWhen(
              field = "mode",
              is = {"combineByPosition", "combineByKey"})
          @Nullable CombineBy combineBy,
      @Doc("Whether rows are kept that lack an item from some source.")
          @Default("true")
          @ShownWhen(
              field = "mode",
              is = {"combineByPosition", "combineByKey"})
          boolean keepUnmatched,
      @Doc(
              "When a branch fails: `error` fails the merge, `empty` goes on without the branch, and `default` puts the default value in its place.")
          @Default("error")
          FailureMode failureMode,
      @Doc("The payload that stands in for a failed branch, as JSON or as JSON in text.")
          @Default("{}")
          @ShownWhen(field = "failureMode", is = "default")
          JsonNode defaultValue,
      @Doc("The merge fails when fewer branches deliver. With 0, the failure mode alone decides.")
          @Default("0")
          @Min(0)
          @Max(10)
          @Advanced
          int minRequiredBranches)
      implements Checked {
    @Override
    public void check(Problems problems) {
      Comparison.checkPath("keyField", keyField, problems);
      if (mode == Mode.COMBINE_BY_KEY && keyField.isEmpty()) {
        problems.add("keyField", "is required for combineByKey");
      }
      if (failureMode == FailureMode.DEFAULT) {
        checkDefaultValue(problems.in("defaultValue"));
      }
    }

    private void checkDefaultValue(Problems problems) {
      try {
        List<JsonNode> records = standInRecords();
        if (mode == Mode.COMBINE_BY_KEY
            && records.stream().map(keyField::find).anyMatch(Json::isNothing)) {
          problems.add("must be empty, or have the key field '%s'".formatted(keyField));
        }
      } catch (MalformedJsonException malformed) {
        problems.add("must be valid JSON. " + malformed.getMessage());
      }
    }

    JsonNode standIn() {
      if (failureMode != FailureMode.DEFAULT) {
        return Json.NULL;
      }
      return defaultValue.isTextual() ? Json.parse(defaultValue.textValue()) : defaultValue;
    }

    List<JsonNode> standInRecords() {
      JsonNode standIn = standIn();
      boolean hasNoKey = mode == Mode.COMBINE_BY_KEY && standIn.equals(Json.object());
      return failureMode != FailureMode.DEFAULT || hasNoKey ? List.of() : Branch.recordsOf(standIn);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    List<Source> sources = Source.of(context.deliveries());
    requireEnough(config, sources);
    JsonNode merged =
        switch (config.mode()) {
          case OBJECT -> byLabel(config, sources);
          case APPEND -> Json.array().addAll(Branch.concat(branches(config, sources)));
          case COMBINE_BY_POSITION ->
              Json.array()
                  .addAll(Combine.byPosition(branches(config, sources), config.keepUnmatched()));
          case COMBINE_BY_KEY ->
              Json.array()
                  .addAll(
                      Combine.byKey(
                          branches(config, sources), config.keyField(), config.keepUnmatched()));
        };
    ObjectNode metadata =
        Json.object()
            .put("mergeMode", ConfigBinder.nameOf(config.mode()))
            .put("inputCount", sources.size())
            .put("itemCount", merged.size())
            .put("processed_by", "merge");
    ArrayNode failed = metadata.putArray("failedBranches");
    sources.stream()
        .filter(source -> source.failure() != null)
        .map(Source::name)
        .forEach(failed::add);
    return Outcome.of(merged).withMetadata(metadata);
  }

  private static void requireEnough(Config config, List<Source> sources) {
    List<String> absent = new ArrayList<>();
    for (Source source : sources) {
      Failure failure = source.failure();
      if (source.payload() == null) {
        absent.add(
            "'%s' %s"
                .formatted(
                    source.name(),
                    failure == null ? "did not run" : "failed: " + failure.message()));
      }
    }
    int delivered = sources.size() - absent.size();
    if (delivered < config.minRequiredBranches()) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "Only %d of %d branches delivered, and minRequiredBranches is %d (%s)"
              .formatted(
                  delivered,
                  sources.size(),
                  config.minRequiredBranches(),
                  String.join("; ", absent)));
    }
  }

  private static ObjectNode byLabel(Config config, List<Source> sources) {
    ObjectNode merged = Json.object();
    for (Source source : sources) {
      if (source.payload() != null) {
        merged.set(source.name(), source.payload());
      } else if (source.failure() != null) {
        merged.set(source.name(), config.standIn());
      }
    }
    return merged;
  }

  private static List<Branch> branches(Config config, List<Source> sources) {
    return sources.stream()
        .map(source -> new Branch(source.name(), records(config, source)))
        .toList();
  }

  private static List<JsonNode> records(Config config, Source source) {
    if (source.payload() != null) {
      return Branch.recordsOf(source.payload());
    }
    return source.failure() == null ? List.of() : config.standInRecords();
  }

  @Override
  public boolean toleratesFailure(Config config) {
    return config.failureMode() != FailureMode.ERROR;
  }

  @Override
  public void checkInputs(Config config, int edges, Problems problems) {
    if (edges < 2) {
      problems.add("needs at least two incoming connections, but has " + edges);
    } else if (edges < config.minRequiredBranches()) {
      problems.add(
          "minRequiredBranches", "is more than the %d incoming connections".formatted(edges));
    }
  }
}
