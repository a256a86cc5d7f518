package io.millrace.nodes.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

@NodeType(id = "data_model", title = "Data Model", group = "Data", effect = Effect.READS)
@Doc(
    "Queries a model that a plugin has registered, and gives out its rows as `data`, with their"
        + " `count`. The metadata's `total` says how many rows pass the filter.")
@Example(
    title = "The largest orders of a customer",
    config =
        """
        {"model": "order",
         "filter": [{"field": "customer.name", "operator": "equals", "value": "{{customer}}"}],
         "order": [{"field": "quantity", "direction": "desc"}], "limit": 10}""",
    input =
        """
        {"customer": "Acme"}""")
public final class DataModel implements Node<DataModel.Config> {
  static final String FIELD =
      "A registered field, or a path through relations such as `customer.name`.";

  /** One test of a row. */
  public record Rule(
      @Doc(FIELD) @NotBlank @Editor("modelField") String field,
      @Doc("Text is compared with its case. A field that is null passes only `is_null`.")
          @Default("equals")
          ModelQuery.Test operator,
      @Doc("What the field is compared with: a list for `in` and `not_in`.")
          @Nullable JsonTemplate value)
      implements Checked {
    @Override
    public void check(Problems problems) {
      if (value == null && operator.takesValue()) {
        problems.add("value", "is required");
      }
    }
  }

  /** Which end comes first. */
  public enum Direction {
    ASC,
    DESC
  }

  /** One key of the order. */
  public record Ordering(
      @Doc(FIELD) @NotBlank @Editor("modelField") String field,
      @Doc("Whether the least or the greatest comes first.") @Default("asc") Direction direction) {}

  /** The query. */
  public record Config(
      @Doc("The model's alias.") @Editor("model") @NotBlank String model,
      @Doc("A row must pass all of these.") List<Rule> filter,
      @Doc("Rows that this leaves equal are ordered by their id.") List<Ordering> order,
      @Doc("The most rows that are given out, up to 10,000.") @Default("1000") Template limit,
      @Doc("How many rows are skipped.") @Default("0") @Advanced Template offset)
      implements Checked {
    @Override
    public void check(Problems problems) {
      checkCount(limit, ModelQuery.MAX_ROWS, problems.in("limit"));
      checkCount(offset, Integer.MAX_VALUE, problems.in("offset"));
    }

    private ModelQuery query(Function<JsonTemplate, JsonNode> values, int most, int skipped) {
      return new ModelQuery(
          model,
          filter.stream()
              .map(
                  rule ->
                      new ModelQuery.Criterion(
                          rule.field(),
                          rule.operator(),
                          rule.value() == null ? Json.NULL : values.apply(rule.value())))
              .toList(),
          order.stream()
              .map(key -> new ModelQuery.Sort(key.field(), key.direction() == Direction.DESC))
              .toList(),
          most,
          skipped);
    }
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    services.service(ModelQueries.class).check(config.query(value -> Json.NULL, 0, 0), problems);
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    ModelQuery query =
        config.query(
            value -> value.evaluate(context),
            count("limit", config.limit().evaluate(context), ModelQuery.MAX_ROWS),
            count("offset", config.offset().evaluate(context), Integer.MAX_VALUE));
    ModelQueries models = context.service(ModelQueries.class);
    ArrayNode rows = models.rows(query, context.timeLeft());
    boolean allOfThem = query.offset() == 0 && rows.size() < query.limit();
    long total = allOfThem ? rows.size() : models.count(query, context.timeLeft());
    ObjectNode result = Json.object().set("data", rows);
    return Outcome.of(result.put("count", rows.size()))
        .withMetadata(Json.object().put("total", total));
  }

  private static int count(String field, JsonNode value, int most) {
    if (!isCount(value, most)) {
      throw NodeFailure.wrongData(field, "a whole number from 0 to " + most, value);
    }
    return Integer.parseInt(value.asText());
  }

  private static void checkCount(Template template, int most, Problems problems) {
    if (template.constant().filter(value -> !isCount(value, most)).isPresent()) {
      problems.add("must be a whole number from 0 to " + most);
    }
  }

  private static boolean isCount(JsonNode value, int most) {
    return value.asText().matches("[0-9]{1,10}") && Long.parseLong(value.asText()) <= most;
  }
}
