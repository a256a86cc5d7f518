package io.millrace.nodes.logic;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.compare.Comparison;
import io.millrace.nodes.compare.LocalZone;
import io.millrace.nodes.compare.Operator;
import io.millrace.nodes.compare.Strictness;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "switch_node",
    title = "Switch",
    group = "Logic",
    handles = Switch.DEFAULT,
    fallback = Switch.DEFAULT)
@Doc(
    """
    Tests one field against cases from top to bottom, and passes its input on by the handle \
    `case_{id}` of the first that matches, or else by `default`. Equality is loose: 200 equals \
    "200".""")
@Example(
    title = "Route by payment status",
    config =
        """
        {"field": "payment.status",
         "cases": [{"id": "paid", "value": "success"}, {"id": "open", "value": "pending"}]}""",
    input =
        """
        {"order_id": 1042, "payment": {"status": "success"}}""",
    handle = "case_paid",
    output =
        """
        {"order_id": 1042, "payment": {"status": "success"}}""")
@Example(
    title = "A missing reading matches no limit",
    config =
        """
        {"field": "temp",
         "cases": [{"id": "hot", "operator": "greater_than", "value": "{{ limit }}"},
                   {"id": "cold", "operator": "less_than", "value": 20}]}""",
    input =
        """
        {"temp": null, "limit": 80}""",
    handle = "default",
    output =
        """
        {"temp": null, "limit": 80}""")
public final class Switch implements Node<Switch.Config> {
  static final String DEFAULT = "default";
  private static final String CASE_PREFIX = "case_";

  public record Config(
      @Doc("The path to the value in the input. Empty for the input itself.") @Default("")
          FieldPath field,
      @Doc("The cases, in the order in which they are tried.")
          @Default("[{\"id\": \"1\", \"operator\": \"equals\", \"value\": \"\"}]")
          @Editor("cases")
          List<Case> cases,
      @Doc(LocalZone.DOC) @Default("UTC") @Advanced LocalZone timezone)
      implements Checked {
    @Override
    public void check(Problems problems) {
      Comparison.checkPath("field", field, problems);
      Set<String> ids = new HashSet<>();
      for (int index = 0; index < cases.size(); index++) {
        if (!ids.add(id(index))) {
          problems
              .in("cases")
              .at(index)
              .add("id", "'%s' is the id of an earlier case".formatted(id(index)));
        }
      }
    }

    String id(int index) {
      String id = cases.get(index).id();
      return id == null || id.isEmpty() ? Integer.toString(index) : id;
    }
  }

  public record Case(
      @Doc("Names the case's handle. Without it, the case's position from 0 does.")
          @Nullable String id,
      @Doc("How the field is tested.") @Default("equals") Operator operator,
      @Doc("What the field is compared with, where the operator needs it.")
          @Nullable JsonTemplate value,
      @Doc("A caption, which changes nothing.") @Nullable String label)
      implements Checked {
    @Override
    public void check(Problems problems) {
      on(FieldPath.parse("")).checkValue(Strictness.LOOSE, problems);
    }

    Comparison on(FieldPath field) {
      return new Comparison(field, operator, value);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode value = config.field().find(context.input());
    ZonedDateTime now = config.timezone().at(context.now());
    for (int index = 0; index < config.cases().size(); index++) {
      if (config
          .cases()
          .get(index)
          .on(config.field())
          .prepare(Strictness.LOOSE, context, now)
          .test(value)) {
        return leave(CASE_PREFIX + config.id(index), config.id(index), config, context);
      }
    }
    return leave(DEFAULT, null, config, context);
  }

  private static Outcome leave(
      String handle, @Nullable String caseId, Config config, NodeContext context) {
    return Outcome.to(handle, context.input())
        .withMetadata(
            Json.object()
                .put("field", config.field().toString())
                .put("matched_case", caseId)
                .put("processed_by", "switch_node"));
  }

  @Override
  public List<String> handles(Config config) {
    Stream<String> cases =
        IntStream.range(0, config.cases().size()).mapToObj(index -> CASE_PREFIX + config.id(index));
    return Stream.concat(cases, Stream.of(DEFAULT)).toList();
  }

  /** A case's bare id means its handle too, unless that is the name of another handle. */
  @Override
  public String resolveHandle(Config config, String written) {
    List<String> handles = handles(config);
    boolean taken = handles.contains(written) || written.equals(Handles.ERROR);
    return !taken && handles.contains(CASE_PREFIX + written) ? CASE_PREFIX + written : written;
  }
}
