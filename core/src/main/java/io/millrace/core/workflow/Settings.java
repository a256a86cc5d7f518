package io.millrace.core.workflow;

import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Label;
import io.millrace.core.config.WrongTypeMessage;
import io.millrace.core.failure.ErrorCode;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How the engine runs a node: the workflow's {@code metadata.settings} under the node's own. */
public record Settings(
    @Doc("How long one attempt may take. A Delay's wait and a loop's body do not count.")
        @Default("60")
        @DecimalMin("1")
        @DecimalMax("600")
        double timeoutSeconds,
    @Doc("Try again after any failure but wrong configuration or data.")
        @Default("false")
        @Label("Retry after a failure")
        boolean retryOnFail,
    @Doc("Try again after a timeout.") @Default("false") @Label("Retry after a timeout")
        boolean retryOnTimeout,
    @Doc("Attempts in all, with the first.") @Default("3") @Min(1) @Max(10) int maxAttempts,
    @Doc("The wait before the first retry.") @Default("1000") @Min(100) @Max(30_000) @Advanced
        long initialDelayMs,
    @Doc("The longest wait between attempts.") @Default("120000") @Min(1000) @Max(300_000) @Advanced
        long maxDelayMs,
    @Doc("Each wait is this many times the one before.")
        @Default("2")
        @DecimalMin("1")
        @DecimalMax("5")
        @Advanced
        double multiplier,
    @Doc("The share by which a wait varies at random.")
        @Default("0.1")
        @DecimalMin("0")
        @DecimalMax("0.5")
        @Advanced
        double jitterFactor,
    @Doc("What follows a failure that no Catch, error handle or Merge takes.")
        @Default("stopPipeline")
        @WrongTypeMessage(
            "onError must be a valid error handling option: stopPipeline, continueExecution, errorOutput or retryNode")
        OnError onError,
    @Doc("Whether this node's write is safe to send twice. By default its type decides.")
        @Nullable Boolean repeatable,
    @Doc("A run older than this does not write to a machine.")
        @Default("60")
        @DecimalMin(value = "0", inclusive = false)
        @DecimalMax("31536000")
        double staleAfterSeconds,
    @Doc("Keep debug log entries.") @Default("false") @Advanced boolean debugMode) {

  /** The last resort for a failure. */
  public enum OnError {
    STOP_PIPELINE,
    CONTINUE_EXECUTION,
    ERROR_OUTPUT,
    RETRY_NODE
  }

  public Duration timeout() {
    return Duration.ofMillis(Math.round(timeoutSeconds * 1000));
  }

  public Duration staleAfter() {
    return Duration.ofMillis(Math.round(staleAfterSeconds * 1000));
  }

  public boolean mayRetry() {
    return retriesFailures() || retryOnTimeout;
  }

  public boolean retries(ErrorCode code) {
    return (retriesFailures() && code.isRetryable())
        || (retryOnTimeout && code == ErrorCode.NODE_TIMEOUT);
  }

  public Backoff backoff() {
    return new Backoff(initialDelayMs, maxDelayMs, multiplier, jitterFactor);
  }

  private boolean retriesFailures() {
    return retryOnFail || onError == OnError.RETRY_NODE;
  }
}
