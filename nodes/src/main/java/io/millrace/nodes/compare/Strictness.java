package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** How values of different JSON types compare. */
public enum Strictness {
  /** Numbers and numeric text compare as numbers, all else as text, with true as 1, false as 0. */
  LOOSE {
    @Override
    JsonNode coerce(JsonNode value) {
      return value.isBoolean() ? IntNode.valueOf(value.booleanValue() ? 1 : 0) : value;
    }

    @Override
    Predicate<JsonNode> anyOf(String field, List<JsonNode> candidates) {
      Set<Object> keys = candidates.stream().map(this::key).collect(Collectors.toSet());
      // A register list such as [0] would otherwise differ from every number, and say nothing.
      boolean comparesContainers = candidates.stream().anyMatch(JsonNode::isContainerNode);
      return value -> {
        if (value.isContainerNode() && !comparesContainers) {
          throw NodeFailure.wrongData(field, "a single value", value);
        }
        return keys.contains(key(value));
      };
    }

    @Override
    List<JsonNode> readings(String entry) {
      return List.of(TextNode.valueOf(entry));
    }

    private Object key(JsonNode value) {
      return value.isContainerNode()
          ? Values.identity(value)
          : Numbers.parse(coerce(value))
              .<Object>map(BigDecimal::stripTrailingZeros)
              .orElseGet(() -> Json.text(value));
    }
  },

  /** Values are equal only within one JSON type. */
  STRICT {
    @Override
    JsonNode coerce(JsonNode value) {
      return value;
    }

    @Override
    Predicate<JsonNode> anyOf(String field, List<JsonNode> candidates) {
      Set<Object> keys = candidates.stream().map(Values::identity).collect(Collectors.toSet());
      return value -> keys.contains(Values.identity(value));
    }

    @Override
    List<JsonNode> readings(String entry) {
      JsonNode text = TextNode.valueOf(entry);
      if (entry.equals("true") || entry.equals("false")) {
        return List.of(text, Json.of(entry.equals("true")));
      }
      return Numbers.parse(text)
          .map(number -> List.of(text, Json.of(number)))
          .orElse(List.of(text));
    }
  };

  abstract JsonNode coerce(JsonNode value);

  /** Tests for equality with any of the candidates, in a time that their number does not affect. */
  abstract Predicate<JsonNode> anyOf(String field, List<JsonNode> candidates);

  /** The values that an entry of a comma-separated list stands for, since it shows no type. */
  abstract List<JsonNode> readings(String entry);
}
