package io.millrace.connector.profile;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A valid connection, ready for use. Its functions stand in document order. */
public record Profile(
    String name, boolean writable, Device device, Map<String, SavedFunction> functions) {

  /** Reads a document with plain secrets, or throws {@code InvalidDocumentException}. */
  public static Profile read(String id, JsonNode json, ProtocolCatalog catalog) {
    ConnectionDocument document = ConfigBinder.bind(ConnectionDocument.class, json);
    ProtocolDefinition type = typeOf(document, catalog);
    Problems problems = new Problems();
    Record config = ConfigBinder.bind(type.configType(), document.config(), problems.in("config"));
    Map<String, SavedFunction> functions = new LinkedHashMap<>();
    for (int index = 0; index < document.functions().size(); index++) {
      ConnectionDocument.Entry entry = document.functions().get(index);
      Problems here = problems.in("functions").at(index);
      SavedFunction function = SavedFunction.read(entry, type, here);
      if (function != null && functions.put(entry.id(), function) != null) {
        here.add("id", "'%s' is the id of another function too".formatted(entry.id()));
      }
    }
    problems.throwIfAny();
    return new Profile(
        SavedFunction.nameOr(document.name(), id),
        document.writable(),
        new Device(id, type, requireNonNull(config)),
        Collections.unmodifiableMap(functions));
  }

  private static ProtocolDefinition typeOf(ConnectionDocument document, ProtocolCatalog catalog) {
    return catalog
        .find(document.type())
        .orElseThrow(
            () -> {
              String known =
                  catalog.all().stream()
                      .map(ProtocolDefinition::id)
                      .collect(Collectors.joining(", "));
              String message =
                  "'%s' is not a connection type of this server; these are: %s"
                      .formatted(document.type(), known);
              return new InvalidDocumentException("type", message);
            });
  }

  public String id() {
    return device.connectionId();
  }

  public ProtocolDefinition type() {
    return device.type();
  }

  /** The function, or a {@code CONFIG_ERROR}. */
  public SavedFunction function(String functionId) {
    SavedFunction function = functions.get(functionId);
    if (function == null) {
      throw new NodeFailure(
          ErrorCode.CONFIG_ERROR, "%s has no function '%s'".formatted(label(), functionId));
    }
    return function;
  }

  /** This profile on the device of the one that it replaces, if their configurations are equal. */
  public Profile succeeding(Profile earlier) {
    boolean same = type().equals(earlier.type()) && device.config().equals(earlier.device.config());
    return same ? new Profile(name, writable, earlier.device, functions) : this;
  }

  /** How messages name this connection. */
  public String label() {
    return name.equals(id())
        ? "Connection '%s'".formatted(id())
        : "Connection '%s' (%s)".formatted(id(), name);
  }
}
