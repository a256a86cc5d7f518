package io.millrace.nodes.code;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeContext;
import io.millrace.nodes.model.ModelQueries;
import io.millrace.nodes.model.ModelQuery;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers PHP's questions to the models that plugins have registered. */
final class PhpModels {
  private PhpModels() {}

  /** A query without a limit fails where it has more rows than it may give, so none is lost. */
  static JsonNode rows(JsonNode request, NodeContext context) {
    Query asked = Query.read(request);
    ModelQuery query = asked.toModelQuery();
    ModelQueries models = context.service(ModelQueries.class);
    ArrayNode rows = models.rows(query, context.timeLeft());
    if (asked.limit() == null
        && rows.size() == query.limit()
        && models.count(query, context.timeLeft()) > (long) query.offset() + query.limit()) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "The query has more than %d rows; read them in parts, with limit() and offset()"
              .formatted(ModelQuery.MAX_ROWS));
    }
    return rows;
  }

  static JsonNode count(JsonNode request, NodeContext context) {
    ModelQuery query = Query.read(request).toModelQuery();
    return Json.of(context.service(ModelQueries.class).count(query, context.timeLeft()));
  }

  private record Query(
      String model,
      List<Criterion> filter,
      List<ModelQuery.Sort> order,
      @Min(1) @Max(ModelQuery.MAX_ROWS) @Nullable Integer limit,
      @Default("0") @Min(0) int offset) {

    static Query read(JsonNode request) {
      try {
        return ConfigBinder.bind(Query.class, request.path("query"));
      } catch (InvalidDocumentException wrong) {
        throw new NodeFailure(
            ErrorCode.VALIDATION_ERROR, "The query is wrong: " + wrong.getMessage());
      }
    }

    ModelQuery toModelQuery() {
      return new ModelQuery(
          model,
          filter.stream()
              .map(one -> new ModelQuery.Criterion(one.field(), one.test(), Json.of(one.value())))
              .toList(),
          order,
          Objects.requireNonNullElse(limit, ModelQuery.MAX_ROWS),
          offset);
    }
  }

  private record Criterion(String field, ModelQuery.Test test, @Nullable JsonNode value) {}
}
