package io.millrace.connector.profile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.ConnectionType;
import io.millrace.connector.Link;
import io.millrace.connector.Protocol;
import io.millrace.core.config.ConfigSchema;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.Optional;

/** A protocol with all that its declaration says. */
public record ProtocolDefinition(
    Protocol<Record, Link> protocol,
    ConnectionType declared,
    Class<? extends Record> configType,
    List<FunctionDefinition> functions) {

  @SuppressWarnings("unchecked") // A protocol is only ever given its own configurations and links.
  static ProtocolDefinition of(Protocol<?, ?> protocol) {
    var types = Json.MAPPER.getTypeFactory();
    var arguments =
        types.findTypeParameters(types.constructType(protocol.getClass()), Protocol.class);
    ConnectionType declared = Declarations.of(protocol.getClass(), ConnectionType.class);
    return new ProtocolDefinition(
        (Protocol<Record, Link>) protocol,
        declared,
        arguments[0].getRawClass().asSubclass(Record.class),
        protocol.functions().stream()
            .map(type -> FunctionDefinition.of(declared.id(), type))
            .toList());
  }

  public String id() {
    return declared.id();
  }

  public String adapter() {
    return declared.adapter().isEmpty() ? id() : declared.adapter();
  }

  public Optional<FunctionDefinition> function(String type) {
    return functions.stream().filter(function -> function.id().equals(type)).findFirst();
  }

  /** The type as the API lists it. */
  public ObjectNode describe() {
    ObjectNode type =
        Json.object()
            .put("type", id())
            .put("title", declared.title())
            .put("description", Declarations.description(protocol.getClass()))
            .put("importsPoints", protocol.points().isPresent());
    type.set("schema", ConfigSchema.of(configType));
    type.putArray("functions")
        .addAll(functions.stream().map(FunctionDefinition::describe).toList());
    return type;
  }
}
