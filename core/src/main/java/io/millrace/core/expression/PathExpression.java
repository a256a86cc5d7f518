package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A plain path such as {@code $node["Oven"].data[0]}, which is followed without JavaScript. */
record PathExpression(Function<Scope, JsonNode> root, FieldPath rest) implements Expression {
  private static final Pattern ROOT = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*");
  private static final Pattern STEP =
      Pattern.compile(
          "\\??\\.([\\p{L}\\p{N}_$]+)|(?:\\?\\.)?\\[\\s*(?:(\\d+)|\"([^\"\\\\]*)\"|'([^'\\\\]*)')\\s*]");
  private static final Pattern JAVASCRIPT_CONSTANT = Pattern.compile("(Math|Number)\\.[A-Z0-9_]+");
  private static final Set<String> LITERALS = Set.of("true", "false", "null");

  /** Empty where the text is anything but a plain path. */
  static Optional<Expression> parse(String text) {
    Matcher root = ROOT.matcher(text);
    if (!root.lookingAt() || JAVASCRIPT_CONSTANT.matcher(text).matches()) {
      return Optional.empty();
    }
    List<String> steps = new ArrayList<>();
    Matcher step = STEP.matcher(text);
    for (int at = root.end(); at < text.length(); at = step.end()) {
      if (!step.region(at, text.length()).lookingAt()) {
        return Optional.empty();
      }
      for (int group = 1; group <= step.groupCount(); group++) {
        if (step.group(group) != null) {
          steps.add(step.group(group));
        }
      }
    }
    return of(root.group(), steps);
  }

  private static Optional<Expression> of(String root, List<String> steps) {
    if (LITERALS.contains(root)) {
      JsonNode literal = Json.parse(root);
      return Optional.of(new PathExpression(scope -> literal, new FieldPath(steps)));
    }
    if (!root.equals(Roots.NODES)) {
      return Optional.of(new PathExpression(Roots.named(root), new FieldPath(steps)));
    }
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    String node = steps.get(0);
    return Optional.of(
        new PathExpression(
            scope -> scope.node(node), new FieldPath(steps.subList(1, steps.size()))));
  }

  @Override
  public JsonNode evaluate(Scope scope) {
    JsonNode value = rest.find(root.apply(scope));
    return value.isMissingNode() ? Json.NULL : value;
  }
}
