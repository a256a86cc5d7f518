package io.millrace.core.config;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.util.List;

/** The parts of a schema that only shape its form, and have no bearing on what is valid. */
final class FormHints {
  private FormHints() {}

  static void addTo(ObjectNode schema, Shape.Fields record) {
    Editor editor = record.type().getAnnotation(Editor.class);
    if (editor != null) {
      addEditor(schema, editor);
    }
  }

  static void addTo(ObjectNode schema, Shape.Field field) {
    field.annotation(Label.class).ifPresent(label -> schema.put("title", label.value()));
    field.annotation(Editor.class).ifPresent(editor -> addEditor(schema, editor));
    field.annotation(Advanced.class).ifPresent(advanced -> schema.put("x-advanced", true));
    field
        .annotation(JsonAlias.class)
        .ifPresent(alias -> schema.set("x-aliases", Json.of(alias.value())));
    field
        .annotation(ShownWhen.class)
        .ifPresent(
            when ->
                schema
                    .putObject("x-shown-when")
                    .put("field", when.field())
                    .set("is", Json.of(when.is())));
  }

  /** Refuses a condition that could never hold, since it would hide its field for good. */
  static void check(Shape.Fields record) {
    for (Shape.Field field : record.fields()) {
      if (field.annotation(ShownWhen.class).filter(when -> !canHold(when, record)).isPresent()) {
        throw new IllegalArgumentException(
            "@ShownWhen on %s.%s names a field or a value that the record does not have"
                .formatted(record.type().getName(), field.javaName()));
      }
    }
  }

  private static boolean canHold(ShownWhen when, Shape.Fields record) {
    return record.fields().stream()
        .filter(other -> other.name().equals(when.field()))
        .anyMatch(
            other ->
                !(other.shape() instanceof Shape.Choice choice)
                    || choice.byName().keySet().containsAll(List.of(when.is())));
  }

  private static void addEditor(ObjectNode schema, Editor editor) {
    schema.put("x-editor", editor.value());
    if (editor.of().length > 0) {
      schema.set("x-editor-of", Json.of(editor.of()));
    }
  }
}
