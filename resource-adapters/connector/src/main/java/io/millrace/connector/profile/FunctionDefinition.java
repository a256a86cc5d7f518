package io.millrace.connector.profile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.ConfigSchema;
import io.millrace.core.json.Json;
import java.util.stream.Stream;

/** A function type with all that its declaration says. */
public record FunctionDefinition(
    String connectionType, FunctionType declared, Class<? extends Record> paramsType) {
  static FunctionDefinition of(String connectionType, Class<? extends Record> paramsType) {
    return new FunctionDefinition(
        connectionType, Declarations.of(paramsType, FunctionType.class), paramsType);
  }

  public String id() {
    return declared.id().replace("*", connectionType);
  }

  String node() {
    return declared.node().replace("*", connectionType);
  }

  boolean isInput(String parameter) {
    return Stream.of(declared.inputs()).anyMatch(input -> Parameters.sameName(input, parameter));
  }

  ObjectNode describe() {
    ObjectNode type =
        Json.object()
            .put("type", id())
            .put("title", declared.title())
            .put("description", Declarations.description(paramsType))
            .put("node", node())
            .put("access", ConfigBinder.nameOf(declared.access()));
    type.set("inputs", Json.of(declared.inputs()));
    return type.set("schema", ConfigSchema.of(paramsType));
  }
}
