package io.millrace.nodes.code;

import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.expression.Script;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;

@NodeType(id = "js_code", title = "JavaScript", group = "Code", effect = Effect.REPEATABLE_WRITE)
@Doc(
    "Runs JavaScript and gives out what it returns. The code sees what a template sees, and reaches"
        + " no file, socket or Java class. See [Code nodes](../code-nodes.md).")
@Example(
    title = "Average the good readings",
    config =
        """
        {"code": "const good = $input.values.filter(item => item.quality === 192);\\nconst sum = good.reduce((total, item) => total + item.value, 0);\\nreturn {count: good.length, mean: sum / good.length};"}""",
    input =
        """
        {"values": [{"value": 20, "quality": 192}, {"value": 0, "quality": 0}, {"value": 21, "quality": 192}]}""",
    output =
        """
        {"count": 2, "mean": 20.5}""")
public final class JsCode implements Node<JsCode.Config> {
  public record Config(
      @Doc("The body of a function that returns the output. Without `return`, the output is null.")
          @Default("return $input;")
          @Editor("javascript")
          Script code) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    return Outcome.of(
        config.code().run(context, (method, line) -> context.log(levelOf(method), line, null)));
  }

  /** A script reaches nothing outside its run. */
  @Override
  public boolean mayWrite(Config config) {
    return false;
  }

  private static LogLevel levelOf(String consoleMethod) {
    return switch (consoleMethod) {
      case "debug" -> LogLevel.DEBUG;
      case "warn" -> LogLevel.WARNING;
      case "error" -> LogLevel.ERROR;
      default -> LogLevel.INFO;
    };
  }
}
