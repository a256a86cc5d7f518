package io.millrace.core.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON into a configuration record, and reports every field that is wrong rather than the
 * first. A record's fields may be text, numbers, booleans, enums, lists, maps with text keys, JSON
 * trees, a {@link FieldPath}, a {@link ConfigValue} or other records. Each is known by its name in
 * camel case and in snake case.
 */
public final class ConfigBinder {
  private ConfigBinder() {}

  /** The record, or null where problems were reported. */
  public static <T> @Nullable T bind(Class<T> type, JsonNode json, Problems problems) {
    return type.cast(read(Shapes.of(type), Json.isNothing(json) ? Json.object() : json, problems));
  }

  /** The record, or an {@link InvalidDocumentException}. */
  public static <T> T bind(Class<T> type, JsonNode json) {
    Problems problems = new Problems();
    T bound = bind(type, json, problems);
    problems.throwIfAny();
    return requireNonNull(bound);
  }

  /** Binds the fields that the type has, and leaves the rest of the object to others. */
  public static <T extends Record> @Nullable T bindKnown(
      Class<T> type, JsonNode json, Problems problems) {
    return bind(type, knownFields(type, json), problems);
  }

  /** The same, or an {@link InvalidDocumentException}. */
  public static <T extends Record> T bindKnown(Class<T> type, JsonNode json) {
    return bind(type, knownFields(type, json));
  }

  /** The members of an object that a record has a field for. */
  public static ObjectNode knownFields(Class<? extends Record> type, JsonNode json) {
    Shape.Fields shape = (Shape.Fields) Shapes.of(type);
    ObjectNode known = Json.shallowCopy(json);
    known.properties().removeIf(member -> shape.find(member.getKey()).isEmpty());
    return known;
  }

  /**
   * An object with the fields of {@code overrides}, and those of {@code base} that it leaves open.
   */
  public static ObjectNode overlay(
      Class<? extends Record> type, JsonNode base, JsonNode overrides) {
    Shape.Fields shape = (Shape.Fields) Shapes.of(type);
    ObjectNode merged = Json.shallowCopy(base);
    for (Map.Entry<String, JsonNode> member : overrides.properties()) {
      if (!member.getValue().isNull()) {
        shape.find(member.getKey()).ifPresent(field -> merged.remove(field.spellings()));
        merged.set(member.getKey(), member.getValue());
      }
    }
    return merged;
  }

  /** The name by which users write an enum constant. */
  public static String nameOf(Enum<?> constant) {
    return ((Shape.Choice) Shapes.of(constant.getDeclaringClass()))
        .byName().entrySet().stream()
            .filter(choice -> choice.getValue() == constant)
            .findFirst()
            .orElseThrow()
            .getKey();
  }

  private static @Nullable Object read(Shape.Field field, JsonNode json, Problems problems) {
    WrongTypeMessage message = field.annotation(WrongTypeMessage.class).orElse(null);
    Object value = read(field.shape(), json, message == null ? problems : new Problems());
    if (value == null && message != null) {
      boolean blank = json.isTextual() && json.asText().isBlank() && !message.blank().isEmpty();
      problems.add(blank ? message.blank() : message.value());
    }
    return value;
  }

  private static @Nullable Object read(Shape shape, JsonNode json, Problems problems) {
    int before = problems.count();
    try {
      Object value = convert(shape, json, problems);
      return problems.count() == before ? value : null;
    } catch (IllegalArgumentException refused) {
      problems.add(String.valueOf(refused.getMessage()));
      return null;
    }
  }

  private static @Nullable Object convert(Shape shape, JsonNode json, Problems problems) {
    if (shape instanceof Shape.Scalar scalar) {
      return Scalars.read(scalar, json);
    }
    if (shape instanceof Shape.Choice choice) {
      return choose(choice, json);
    }
    if (shape instanceof Shape.Custom custom) {
      return custom(custom, json);
    }
    if (shape instanceof Shape.ListOf list) {
      return list(list, json, problems);
    }
    if (shape instanceof Shape.MapOf map) {
      return map(map, json, problems);
    }
    return fields((Shape.Fields) shape, json, problems);
  }

  private static Object choose(Shape.Choice choice, JsonNode json) {
    Object chosen =
        choice.byName().getOrDefault(json.asText(), choice.byAlias().get(json.asText()));
    if (chosen == null) {
      throw new IllegalArgumentException(
          Scalars.mustBe("one of " + String.join(", ", choice.byName().keySet()), json));
    }
    return chosen;
  }

  private static Object custom(Shape.Custom custom, JsonNode json) {
    List<String> accepted = List.of(custom.declared().types());
    String actual = json.getNodeType().name().toLowerCase(Locale.ROOT);
    if (!accepted.isEmpty() && !accepted.contains(actual)) {
      // The value is left out of the message, since it may be a secret.
      throw new IllegalArgumentException(
          "must be of type %s, not %s".formatted(String.join(" or ", accepted), actual));
    }
    return reflectively(() -> custom.factory().invoke(null, json));
  }

  private static List<Object> list(Shape.ListOf list, JsonNode json, Problems problems) {
    if (!json.isArray()) {
      throw new IllegalArgumentException(Scalars.mustBe("a list", json));
    }
    List<Object> items = new ArrayList<>();
    for (int index = 0; index < json.size(); index++) {
      items.add(read(list.item(), json.get(index), problems.at(index)));
    }
    return Collections.unmodifiableList(items);
  }

  private static Map<String, Object> map(Shape.MapOf map, JsonNode json, Problems problems) {
    if (!json.isObject()) {
      throw new IllegalArgumentException(Scalars.mustBe("an object", json));
    }
    Map<String, Object> members = new LinkedHashMap<>();
    json.properties()
        .forEach(
            member ->
                members.put(
                    member.getKey(),
                    read(map.value(), member.getValue(), problems.in(member.getKey()))));
    return Collections.unmodifiableMap(members);
  }

  private static @Nullable Object fields(Shape.Fields shape, JsonNode json, Problems problems) {
    if (!json.isObject()) {
      throw new IllegalArgumentException(Scalars.mustBe("an object", json));
    }
    int before = problems.count();
    Object[] values =
        shape.fields().stream()
            .map(field -> field(shape.type(), field, json, problems.in(field.name())))
            .toArray();
    Object bound =
        problems.count() == before
            ? reflectively(() -> shape.constructor().newInstance(values))
            : null;
    if (bound instanceof Checked checked) {
      checked.check(problems);
    }
    json.fieldNames()
        .forEachRemaining(
            name -> {
              if (shape.find(name).isEmpty()) {
                problems.add(name, unknownField(shape));
              }
            });
    return bound;
  }

  private static @Nullable Object field(
      Class<?> owner, Shape.Field field, JsonNode parent, Problems problems) {
    List<String> given = field.spellings().stream().filter(parent::hasNonNull).toList();
    if (given.size() > 1) {
      problems.add("is given twice, as " + String.join(" and ", given));
      return null;
    }
    JsonNode json = given.isEmpty() ? field.defaultValue() : parent.get(given.get(0));
    if (json == null && field.nullable()) {
      return null;
    }
    if (json == null && !field.isCollection()) {
      problems.add("is required");
      return null;
    }
    JsonNode empty = field.shape() instanceof Shape.ListOf ? Json.array() : Json.object();
    Object value = read(field, requireNonNullElse(json, empty), problems);
    if (value != null && field.constrained()) {
      Constraints.check(owner, field, value, problems);
    }
    return value;
  }

  private static String unknownField(Shape.Fields shape) {
    return shape.fields().isEmpty()
        ? "is not a known field"
        : shape.fields().stream()
            .map(Shape.Field::name)
            .collect(Collectors.joining(", ", "is not a known field; these are: ", ""));
  }

  private static Object reflectively(Callable<Object> call) {
    try {
      return call.call();
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(thrown);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
