package io.millrace.core.config;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;

/** The JSON schema of a configuration record, from which forms and reference pages are made. */
public final class ConfigSchema {
  private ConfigSchema() {}

  public static ObjectNode of(Class<?> type) {
    return describe(Shapes.of(type));
  }

  private static ObjectNode describe(Shape shape) {
    ObjectNode schema = Json.object();
    if (shape instanceof Shape.Scalar scalar) {
      return scalar(scalar, schema);
    }
    if (shape instanceof Shape.Choice choice) {
      return schema.put("type", "string").set("enum", Json.of(choice.byName().keySet()));
    }
    if (shape instanceof Shape.ListOf list) {
      return schema.put("type", "array").set("items", describe(list.item()));
    }
    if (shape instanceof Shape.MapOf map) {
      return schema.put("type", "object").set("additionalProperties", describe(map.value()));
    }
    if (shape instanceof Shape.Custom custom) {
      return custom(custom, schema);
    }
    return fields((Shape.Fields) shape, schema);
  }

  private static ObjectNode scalar(Shape.Scalar scalar, ObjectNode schema) {
    return switch (scalar) {
      case TEXT -> schema.put("type", "string");
      case PATH -> schema.put("type", "string").put("format", "path");
      case BOOLEAN -> schema.put("type", "boolean");
      case INT, LONG -> schema.put("type", "integer");
      case DOUBLE, DECIMAL -> schema.put("type", "number");
      case OBJECT -> schema.put("type", "object");
      case ANY -> schema;
    };
  }

  private static ObjectNode custom(Shape.Custom custom, ObjectNode schema) {
    String[] types = custom.declared().types();
    if (types.length > 0) {
      schema.set("type", Json.of(types.length == 1 ? types[0] : types));
    }
    if (custom.type() == Secret.class) {
      schema.put("writeOnly", true);
    }
    return schema.put("format", custom.declared().format());
  }

  private static ObjectNode fields(Shape.Fields shape, ObjectNode schema) {
    ObjectNode properties = schema.put("type", "object").putObject("properties");
    ArrayNode required = schema.putArray("required");
    FormHints.addTo(schema, shape);
    for (Shape.Field field : shape.fields()) {
      properties.set(field.name(), field(field));
      if (field.isRequired()) {
        required.add(field.name());
      }
    }
    return schema;
  }

  private static ObjectNode field(Shape.Field field) {
    ObjectNode schema = describe(field.shape());
    field.annotation(Doc.class).ifPresent(doc -> schema.put("description", doc.value()));
    FormHints.addTo(schema, field);
    if (field.defaultValue() != null) {
      schema.set("default", field.defaultValue());
    }
    field.annotation(Min.class).ifPresent(min -> schema.put("minimum", min.value()));
    field.annotation(Max.class).ifPresent(max -> schema.put("maximum", max.value()));
    field
        .annotation(DecimalMin.class)
        .ifPresent(
            min ->
                schema.put(
                    min.inclusive() ? "minimum" : "exclusiveMinimum", new BigDecimal(min.value())));
    field
        .annotation(DecimalMax.class)
        .ifPresent(
            max ->
                schema.put(
                    max.inclusive() ? "maximum" : "exclusiveMaximum", new BigDecimal(max.value())));
    field
        .annotation(Pattern.class)
        .ifPresent(pattern -> schema.put("pattern", "^(?:" + pattern.regexp() + ")$"));
    limitSize(field, schema);
    return schema;
  }

  private static void limitSize(Shape.Field field, ObjectNode schema) {
    String unit =
        field.shape() instanceof Shape.ListOf
            ? "Items"
            : field.isCollection() ? "Properties" : "Length";
    if (field.annotation(NotEmpty.class).isPresent()
        || field.annotation(NotBlank.class).isPresent()) {
      schema.put("min" + unit, 1);
    }
    field
        .annotation(Size.class)
        .filter(size -> size.min() > 0)
        .ifPresent(size -> schema.put("min" + unit, size.min()));
    field
        .annotation(Size.class)
        .filter(size -> size.max() < Integer.MAX_VALUE)
        .ifPresent(size -> schema.put("max" + unit, size.max()));
  }
}
