package io.millrace.core.expression;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;

/** The body of a JavaScript function. It sees what an expression sees, in a realm of its own. */
@ConfigValue(format = "javascript")
public final class Script {
  private static final int LONGEST_LINE = 2000;
  private static final List<String> CONSOLE_METHODS =
      List.of("debug", "log", "info", "warn", "error");

  private final String source;
  private final JsProgram program;

  private Script(String source) {
    this.source = source;
    this.program = JsProgram.ofFunctionBody(source);
  }

  public static Script fromJson(JsonNode json) {
    return parse(json.asText());
  }

  /** Throws {@link IllegalArgumentException} with the position of a syntax error. */
  public static Script parse(String code) {
    try {
      return new Script(code);
    } catch (BrokenSyntax broken) {
      throw broken.refusal(code);
    }
  }

  /**
   * What the script returns, or null.
   *
   * @param console is given the name of each {@code console} method that is called, and the line
   */
  public JsonNode run(Scope scope, BiConsumer<String, String> console) {
    Map<String, Object> methods = new HashMap<>();
    for (String method : CONSOLE_METHODS) {
      ProxyExecutable print =
          values -> {
            console.accept(method, Json.shorten(line(values), LONGEST_LINE));
            return null;
          };
      methods.put(method, print);
    }
    return program.evaluate(scope, Map.of("console", ProxyObject.fromMap(methods)));
  }

  @JsonValue
  public String source() {
    return source;
  }

  private static String line(Value... values) {
    return Stream.of(values)
        .map(
            value ->
                value.isNull() || value.isException()
                    ? value.toString()
                    : Json.text(JsResult.of(value)))
        .collect(Collectors.joining(" "));
  }
}
