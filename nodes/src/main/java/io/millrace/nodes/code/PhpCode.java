package io.millrace.nodes.code;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

@NodeType(
    id = "php_code_node",
    title = "PHP Code",
    group = "Code",
    effect = Effect.REPEATABLE_WRITE,
    adminOnly = true)
@Doc(
    "Runs PHP in a process of its own, with `$input`, `$context` and Illuminate's helpers, and gives"
        + " out what it returns. An exception fails the node with `PHP_CODE_EXCEPTION`. See"
        + " [Code nodes](../code-nodes.md).")
@Example(
    title = "Total an order",
    config =
        """
        {"code": "$net = array_sum(array_column($input['items'], 'price'));\\nreturn ['net' => $net, 'vat' => round($net * 0.2, 2)];"}""",
    input =
        """
        {"items": [{"price": 12.5}, {"price": 30}]}""",
    output =
        """
        {"net": 42.5, "vat": 8.5}""")
@Example(
    title = "Use a helper, and keep one field",
    config =
        """
        {"code": "use Illuminate\\\\Support\\\\Str;\\nreturn $input + ['slug' => Str::slug($input['title'])];", "output_fields": ["slug"]}""",
    input =
        """
        {"title": "Oven 3: night shift"}""",
    output =
        """
        {"slug": "oven-3-night-shift"}""")
public final class PhpCode implements Node<PhpCode.Config> {
  private static final Duration WAIT_ON_SAVING = Duration.ofSeconds(2);

  public record Config(
      @Doc("The body of a function that returns the output. It may begin with `<?php`.")
          @Default("return $input;")
          @Editor("php")
          String code,
      @Doc("The keys of the returned array to give out. None means all of it.")
          @JsonProperty("output_fields")
          @Advanced
          List<String> outputFields) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode result = new PhpJob(context).run(config.code());
    return Outcome.of(
        config.outputFields().isEmpty() ? result : pick(result, config.outputFields()));
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    syntaxError(config.code(), services.service(PhpRuntime.class))
        .ifPresent(error -> problems.add("code", error));
  }

  private static Optional<String> syntaxError(String code, PhpRuntime runtime) {
    try (PhpProcess php = runtime.take(WAIT_ON_SAVING)) {
      php.order(code, true, WAIT_ON_SAVING);
      return Optional.of(php.receive(printed -> {}))
          .filter(answer -> answer.path("type").asText().equals("failure"))
          .map(
              answer ->
                  "has a syntax error at line %d: %s"
                      .formatted(
                          Math.min(answer.path("line").asLong(1), code.lines().count()),
                          answer.path("message").asText().replaceFirst("^syntax error, ", "")));
    } catch (NodeFailure withoutPhp) {
      // A workflow can be imported before PHP is installed. Its runs say what is missing.
      return Optional.empty();
    }
  }

  private static JsonNode pick(JsonNode result, List<String> fields) {
    // PHP writes an array without keys as a list.
    if (!result.isObject() && !(result.isArray() && result.isEmpty())) {
      throw NodeFailure.wrongData(
          "return", "an array with keys where 'output_fields' is set", result);
    }
    return Json.shallowCopy(result).retain(fields);
  }
}
