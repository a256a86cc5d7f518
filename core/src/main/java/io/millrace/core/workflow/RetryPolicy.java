package io.millrace.core.workflow;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;

/** Puts a whole run back in the queue after a passing fault, to go on at the node that failed. */
public record RetryPolicy(
    @Default("true") boolean enabled,
    @Doc("Attempts at the run in all, with the first.")
        @JsonProperty("max_attempts")
        @Default("3")
        @Min(1)
        @Max(1000)
        int maxAttempts,
    @JsonProperty("initial_delay_ms") @Default("1000") @Min(0) @Max(86_400_000) long initialDelayMs,
    @JsonProperty("max_delay_ms") @Default("120000") @Min(0) @Max(86_400_000) long maxDelayMs,
    @Default("2") @DecimalMin("1") @DecimalMax("5") double multiplier,
    @JsonProperty("jitter_factor") @Default("0.1") @DecimalMin("0") @DecimalMax("0.5")
        double jitterFactor) {

  public Backoff backoff() {
    return new Backoff(initialDelayMs, maxDelayMs, multiplier, jitterFactor);
  }
}
