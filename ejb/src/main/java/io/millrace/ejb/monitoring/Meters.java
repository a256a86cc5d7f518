package io.millrace.ejb.monitoring;

import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;

/** What is counted as it happens. A count takes no lock and asks no database. */
@ApplicationScoped
public class Meters {
  private static final double NANOS_PER_SECOND = 1e9;

  private final PrometheusRegistry registry = new PrometheusRegistry();

  private final Counter runs =
      Counter.builder()
          .name("millrace_runs_total")
          .help("Runs that ended on this server.")
          .labelNames("workflow", "status")
          .withoutExemplars()
          .register(registry);

  private final Histogram durations =
      Histogram.builder()
          .name("millrace_run_duration_seconds")
          .help("From a run's start to its end, with its waits.")
          .labelNames("workflow")
          .classicOnly()
          .classicUpperBounds(.001, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 10, 60, 600)
          .withoutExemplars()
          .register(registry);

  private final Histogram lateness =
      Histogram.builder()
          .name("millrace_timer_lateness_seconds")
          .help("How long after its planned time a schedule fired.")
          .classicOnly()
          .classicUpperBounds(.001, .002, .003, .005, .01, .02, .05, .1, .25, .5, 1, 2, 10)
          .withoutExemplars()
          .register(registry);

  public void ended(StoredRun run) {
    String workflow = Long.toString(run.execution().workflowId());
    Progress end = run.progress();
    runs.labelValues(workflow, end.status().key()).inc();
    Instant startedAt = end.startedAt();
    Instant finishedAt = end.finishedAt();
    if (startedAt != null && finishedAt != null) {
      durations.labelValues(workflow).observe(seconds(Duration.between(startedAt, finishedAt)));
    }
  }

  public void fired(Duration late) {
    lateness.observe(seconds(late));
  }

  PrometheusRegistry registry() {
    return registry;
  }

  /** A clock that was set back gives no negative time. */
  private static double seconds(Duration time) {
    return time.isNegative() ? 0 : time.getSeconds() + time.getNano() / NANOS_PER_SECOND;
  }
}
