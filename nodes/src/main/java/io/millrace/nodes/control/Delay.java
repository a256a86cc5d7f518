package io.millrace.nodes.control;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

@NodeType(id = "delay", title = "Delay", group = "Logic")
@Doc(
    "Waits, then passes its input on. The wait outlives a restart and is not part of the node's"
        + " timeout.")
@Example(
    title = "Let a valve settle",
    config =
        """
        {"milliseconds": 50}""",
    input =
        """
        {"valve": 3}""",
    output =
        """
        {"valve": 3}""")
public final class Delay implements Node<Delay.Config> {
  private static final String FIELD = "milliseconds";
  private static final BigDecimal LONGEST = BigDecimal.valueOf(Duration.ofDays(365).toMillis());
  private static final String EXPECTED = "a number from 0 to " + LONGEST + " (365 days)";

  public record Config(
      @Doc("How long to wait, up to 365 days.") @Label("Wait (ms)") Template milliseconds)
      implements Checked {
    @Override
    public void check(Problems problems) {
      milliseconds
          .constant()
          .filter(value -> duration(value).isEmpty())
          .ifPresent(
              value ->
                  problems.add(
                      FIELD, "must be %s, but is %s".formatted(EXPECTED, Json.preview(value))));
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode value = config.milliseconds().evaluate(context);
    return Outcome.of(context.input())
        .after(duration(value).orElseThrow(() -> NodeFailure.wrongData(FIELD, EXPECTED, value)));
  }

  private static Optional<Duration> duration(JsonNode value) {
    try {
      return Optional.of(new BigDecimal(value.asText().strip()))
          .filter(millis -> millis.signum() >= 0 && millis.compareTo(LONGEST) <= 0)
          .map(millis -> Duration.ofMillis(Math.round(millis.doubleValue())));
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }
}
