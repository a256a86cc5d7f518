package io.millrace.core.workflow;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a workflow's {@code metadata} that Millrace reads. Other keys are the author's own.
 */
public record WorkflowOptions(
    @Doc("The settings of each node that does not have its own.") @Default("{}") Settings settings,
    @Doc("Retries of the whole run.") @JsonProperty("retry_policy")
        @Nullable RetryPolicy retryPolicy,
    @Doc("What is kept of a run that succeeded.") @Default("full") History history,
    @Doc("Finished runs are pruned after this many days.")
        @JsonProperty("log_retention_days")
        @Min(0)
        @Max(36_500)
        @Nullable Integer retentionDays,
    @Doc("The oldest finished runs are pruned beyond this many.") @JsonProperty("max_runs") @Min(1)
        @Nullable Long maxRuns,
    @Doc("Runs that may be under way at once. 1 keeps them in order.")
        @JsonProperty("max_parallel_runs")
        @Min(1)
        @Nullable Integer maxParallelRuns,
    @Doc("Runs that may wait to start. Beyond that, events are refused.")
        @JsonProperty("max_waiting_runs")
        @Min(1)
        @Nullable Integer maxWaitingRuns)
    implements Checked {

  /** What is kept of a run that succeeded. Any other run is kept whole. */
  public enum History {
    FULL,
    /** Its times, input and output, without node records and logs. */
    SUMMARY,
    /** Nothing. */
    @JsonAlias({"failures", "failures_only"})
    FAILURES_ONLY
  }

  /** The options of a document that was accepted before. */
  public static WorkflowOptions of(JsonNode document) {
    return ConfigBinder.bindKnown(WorkflowOptions.class, document.path("metadata"));
  }

  /** How many attempts the retry policy allows a run. */
  public int maxRunAttempts() {
    return retryPolicy == null || !retryPolicy.enabled() ? 1 : retryPolicy.maxAttempts();
  }

  @Override
  public void check(Problems problems) {
    if (settings.repeatable() != null) {
      problems.add("settings.repeatable", "can be set on a node only");
    }
  }
}
