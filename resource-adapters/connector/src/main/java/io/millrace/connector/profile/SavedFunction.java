package io.millrace.connector.profile;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Link;
import io.millrace.connector.Operation;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A function of a connection, and the rules by which a node's {@code params} complete it. */
public final class SavedFunction {
  /** The id of a function that is only being tried out. No saved id has a slash. */
  public static final String UNSAVED = "/test";

  private final ConnectionDocument.Entry entry;
  private final FunctionDefinition type;
  private final Parameters parameters;
  private final @Nullable Record constant;

  private SavedFunction(
      ConnectionDocument.Entry entry, FunctionDefinition type, Problems problems) {
    this.entry = entry;
    this.type = type;
    this.parameters = new Parameters(entry.params(), problems);
    List<String> open = new ArrayList<>(parameters.openPaths());
    Stream.of(type.declared().inputs())
        .filter(
            input ->
                entry
                    .params()
                    .propertyStream()
                    .noneMatch(one -> Parameters.sameName(one.getKey(), input)))
        .forEach(open::add);
    Record bound = bindExcept(open, entry.params(), problems);
    this.constant = parameters.openPaths().isEmpty() ? bound : null;
  }

  /** Null where the type is unknown. Other faults are reported too. */
  public static @Nullable SavedFunction read(
      ConnectionDocument.Entry entry, ProtocolDefinition protocol, Problems problems) {
    Optional<FunctionDefinition> type = protocol.function(entry.type());
    if (type.isEmpty()) {
      String known =
          protocol.functions().stream()
              .map(FunctionDefinition::id)
              .collect(Collectors.joining(", "));
      problems.add("type", "must be one of %s, but is '%s'".formatted(known, entry.type()));
      return null;
    }
    return new SavedFunction(entry, type.get(), problems.in("params"));
  }

  static String nameOr(@Nullable String name, String id) {
    return name == null || name.isBlank() ? id : name;
  }

  public String id() {
    return entry.id();
  }

  public String name() {
    return nameOr(entry.name(), id());
  }

  public String typeId() {
    return type.id();
  }

  /** The node type that runs it. */
  public String node() {
    return type.node();
  }

  public FunctionType declared() {
    return type.declared();
  }

  public boolean doesTheSameAs(SavedFunction other) {
    return type.equals(other.type) && parameters.written().equals(other.parameters.written());
  }

  /** Checks a node's {@code params} as far as that can be done before a run. */
  public void check(JsonNode given, Problems problems) {
    int before = problems.count();
    checkNames(given, problems);
    if (problems.count() == before) {
      List<String> open = new ArrayList<>(parameters.openPaths());
      open.addAll(new Parameters(Json.shallowCopy(given), problems).openPaths());
      bindExcept(open, parameters.merge(given, UnaryOperator.identity()), problems);
    }
  }

  /** The {@link Operation} or {@link Feed}, from values whose templates are already evaluated. */
  public Record bind(JsonNode given, Scope scope) {
    if (constant != null && given.isEmpty()) {
      return constant;
    }
    Problems problems = new Problems();
    checkNames(given, problems.in("params"));
    failOn(problems, ErrorCode.CONFIG_ERROR);
    ObjectNode resolved = parameters.resolve(given, scope);
    // A missing field of the input must not quietly turn into a default address or unit.
    resolved.forEachEntry(
        (name, value) -> {
          if (value.isNull() && (given.has(name) || parameters.openPaths().contains(name))) {
            problems.in("params").add(name, "must have a value, but is null");
          }
        });
    failOn(problems, ErrorCode.VALIDATION_ERROR);
    Record bound = ConfigBinder.bind(type.paramsType(), resolved, problems.in("params"));
    failOn(problems, ErrorCode.VALIDATION_ERROR);
    return requireNonNull(bound);
  }

  /** The parameters that {@link #bind} reads, once it has found nothing wrong with them. */
  public ObjectNode resolve(JsonNode given, Scope scope) {
    bind(given, scope);
    return parameters.resolve(given, scope);
  }

  @SuppressWarnings("unchecked") // An operation is only ever given the links of its own protocol.
  public Operation<Record, Link> operation(JsonNode given, Scope scope) {
    if (bind(given, scope) instanceof Operation<?, ?> operation) {
      return (Operation<Record, Link>) operation;
    }
    String message =
        "Function '%s' is a subscription, which only a trigger can use".formatted(id());
    throw new NodeFailure(ErrorCode.CONFIG_ERROR, message);
  }

  private void checkNames(JsonNode given, Problems problems) {
    for (String placeholder : parameters.placeholders()) {
      if (!given.has(placeholder)) {
        problems.add(
            placeholder, "is required, to fill the placeholder ((%s))".formatted(placeholder));
      }
    }
    if (declared().access() != Access.MACHINE_WRITE) {
      return;
    }
    given.forEachEntry(
        (name, value) -> {
          if (!type.isInput(name) && !parameters.placeholders().contains(name)) {
            problems.add(
                name,
                "cannot be set here: on a write to a machine, only the value and the function's"
                    + " placeholders can");
          }
          JsonNode saved = parameters.written().path(name);
          boolean replacesList =
              !parameters.placeholders().contains(name) && saved.isArray() && !saved.isEmpty();
          if (replacesList && value.isArray() && value.size() > saved.size()) {
            problems.add(
                name,
                "has %d values, and so would write past the function's %d"
                    .formatted(value.size(), saved.size()));
          }
        });
  }

  /** Binds, and reports the faults that lie outside the open paths. */
  private @Nullable Record bindExcept(List<String> open, JsonNode params, Problems problems) {
    Problems found = new Problems();
    Record bound = ConfigBinder.bind(type.paramsType(), params, found);
    for (Problem problem : found.list()) {
      boolean unknownField = problem.message().startsWith("is not a known field");
      if (unknownField || open.stream().noneMatch(path -> overlap(path, problem.field()))) {
        if (problem.field().isEmpty()) {
          problems.add(problem.message());
        } else {
          problems.add(problem.field(), problem.message());
        }
      }
    }
    return bound;
  }

  private static boolean overlap(String one, String other) {
    return other.isEmpty() || isWithin(one, other) || isWithin(other, one);
  }

  private static boolean isWithin(String path, String outer) {
    return Parameters.sameName(path, outer)
        || path.startsWith(outer + ".")
        || path.startsWith(outer + "[");
  }

  private void failOn(Problems problems, ErrorCode code) {
    if (problems.count() > 0) {
      String reasons =
          problems.list().stream().map(Problem::toString).collect(Collectors.joining("; "));
      throw new NodeFailure(code, "Function '%s': %s".formatted(id(), reasons)).certain();
    }
  }
}
