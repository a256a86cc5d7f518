package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** One JavaScript world with its own built-in objects. One thread uses it at a time. */
final class Realm {
  private static final Source NOTHINGS = Source.create("js", "[null, undefined]");
  private static final int MOST_FUNCTIONS = 2000;

  private final Context context;
  private final Source helpersSource;
  private final IdentityHashMap<Source, Value> functions = new IdentityHashMap<>();
  private final Value jsNull;
  private final Value undefined;
  private @Nullable Value helpers;

  Realm(Context context, Source helpersSource) {
    this.context = context;
    this.helpersSource = helpersSource;
    Value nothings = context.eval(NOTHINGS);
    this.jsNull = nothings.getArrayElement(0);
    this.undefined = nothings.getArrayElement(1);
  }

  /** Calls the function in {@code source} with what its parameters' names stand for. */
  JsonNode call(Source source, List<String> names, Scope scope, Map<String, Object> extras) {
    context.enter();
    try {
      JsData data = new JsData(scope, jsNull, undefined);
      Object[] arguments = new Object[names.size()];
      for (int index = 0; index < arguments.length; index++) {
        String name = names.get(index);
        Object given = Helpers.NAMES.contains(name) ? helpers().getMember(name) : extras.get(name);
        arguments[index] = given == null ? data.named(name) : given;
      }
      return new JsResult(data.exactDecimals()).read(function(source).execute(arguments));
    } finally {
      context.leave();
    }
  }

  /** Compiles without running. */
  void parse(Source source) {
    context.parse(source);
  }

  void warmUp() {
    Value sample = context.eval("js", "(data, ordered) => ({hot: ordered(data.t / 2, '>', 1)})");
    JsResult.of(
        sample.execute(ProxyObject.fromMap(Map.of("t", 5)), helpers().getMember(Helpers.ORDERED)));
  }

  void cancel() {
    context.close(true);
  }

  void close() {
    context.close();
  }

  private Value function(Source source) {
    if (functions.size() >= MOST_FUNCTIONS) {
      // Most of them belong to workflow versions that are long gone.
      functions.clear();
    }
    return functions.computeIfAbsent(source, context::eval);
  }

  private Value helpers() {
    if (helpers == null) {
      ProxyExecutable formatDate =
          args ->
              DatePattern.format(JsResult.of(args[0]), JsResult.of(args[1]), JsResult.of(args[2]));
      helpers = context.eval(helpersSource).execute(formatDate, (ProxyExecutable) Realm::refuse);
    }
    return helpers;
  }

  private static Object refuse(Value... pathAndValue) {
    JsonNode found = JsResult.of(pathAndValue[1]);
    throw NodeFailure.wrongData(
        pathAndValue[0].asString(),
        Json.isNothing(found) ? "a value that can be compared" : "a number",
        found);
  }
}
