package io.millrace.core.simulation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Condition;
import io.millrace.core.expression.Scope;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.json.JsonSize;
import io.millrace.core.view.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Evaluates one template or condition on sample data. */
public final class Evaluator {
  private static final int MOST_BYTES = 1024 * 1024;

  /** What is to be evaluated: one of the two. */
  public record Source(@Nullable String template, @Nullable String condition) implements Checked {
    @Override
    public void check(Problems problems) {
      if ((template == null) == (condition == null)) {
        problems.add("template", "give either a template or a condition");
      }
    }
  }

  private final ScheduledExecutorService watchdog;
  private final Duration limit;

  public Evaluator(ScheduledExecutorService watchdog, Duration limit) {
    this.watchdog = watchdog;
    this.limit = limit;
  }

  /**
   * Gives {@code value} and {@code error}, since text that is still being typed is no bad request.
   */
  public ObjectNode evaluate(Source source, Sample sample) {
    try {
      JsonNode value = valueOf(source, new TimedScope(sample));
      return JsonSize.exceeds(value, MOST_BYTES)
          ? failed(
              ErrorCode.VALIDATION_ERROR,
              "The result is larger than the %d bytes that can be shown".formatted(MOST_BYTES))
          : Json.object().<ObjectNode>set("value", value).putNull("error");
    } catch (IllegalArgumentException syntax) {
      return failed(ErrorCode.CONFIG_ERROR, String.valueOf(syntax.getMessage()));
    } catch (NodeFailure failure) {
      return failed(failure.code(), failure.failure().message());
    }
  }

  private static JsonNode valueOf(Source source, Scope scope) {
    String condition = source.condition();
    return condition == null
        ? Template.parse(requireNonNull(source.template())).evaluate(scope)
        : BooleanNode.valueOf(Condition.parse(condition).test(scope));
  }

  private static ObjectNode failed(ErrorCode code, String message) {
    ObjectNode reply = Json.object().putNull("value");
    reply.putObject("error").put("code", code.name()).put("message", message);
    return reply;
  }

  private final class TimedScope extends SampleScope {
    private final long deadline = System.nanoTime() + limit.toNanos();

    TimedScope(Sample sample) {
      super(sample);
    }

    @Override
    public JsonNode execution() {
      return Json.object()
          .put("id", 0)
          .put("trigger_type", Simulator.TRIGGER_TYPE)
          .put("started_at", Times.text(Instant.now()))
          .put("retry_attempt", 0);
    }

    @Override
    public Registration onAbort(Runnable stop) {
      Future<?> stopping =
          watchdog.schedule(stop, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      return () -> stopping.cancel(false);
    }
  }
}
