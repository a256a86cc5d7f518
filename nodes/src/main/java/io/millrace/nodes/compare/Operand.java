package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The value that a node compares with, and the name by which a failure speaks of it. */
record Operand(String name, JsonNode value) {
  /** The operand as it is at run time. A template is named by its own text. */
  static Operand of(String field, @Nullable JsonTemplate template, Scope scope) {
    return template == null
        ? new Operand(field, Json.NULL)
        : new Operand(nameOf(field, template), template.evaluate(scope));
  }

  static String nameOf(String field, JsonTemplate template) {
    return template.constant().isPresent() ? field : Json.text(template.toJson());
  }

  /** On saving, reports a constant that {@code prepare} would refuse in each run. */
  static void check(
      String field, JsonTemplate template, Consumer<Operand> prepare, Problems problems) {
    try {
      template.constant().ifPresent(value -> prepare.accept(new Operand(field, value)));
    } catch (NodeFailure refused) {
      problems.add(field, refused.failure().message().replace("'" + field + "' ", ""));
    }
  }
}
