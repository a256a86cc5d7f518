package io.millrace.ejb.monitoring;

import io.millrace.connector.pool.Health;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.ejb.runs.BacklogSize;
import io.millrace.ejb.runs.Dispatcher;
import io.millrace.ejb.schedule.ScheduleStatus;
import io.millrace.ejb.schedule.Scheduler;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmThreadsMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * This server's figures for Prometheus. All come from memory, so they outlast a database outage.
 */
@ApplicationScoped
public class Metrics {
  public static final String MEDIA_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  @Inject private Meters meters;
  @Inject private Dispatcher dispatcher;
  @Inject private LiveWorkflows workflows;
  @Inject private Scheduler scheduler;
  @Inject private ConnectionRegistry connections;

  @PostConstruct
  void register() {
    registerRuns();
    registerDevices();
    JvmMemoryMetrics.builder().register(meters.registry());
    JvmThreadsMetrics.builder().register(meters.registry());
    JvmGarbageCollectorMetrics.builder().register(meters.registry());
    ProcessMetrics.builder().register(meters.registry());
  }

  public void writeTo(OutputStream out) throws IOException {
    PrometheusTextFormatWriter.create().write(out, meters.registry().scrape());
  }

  private void registerRuns() {
    gauge(
        "millrace_workflow_active",
        "1 for each workflow that is live, with its title.",
        report ->
            workflows
                .current()
                .versions()
                .forEach(
                    live ->
                        report.call(1, Long.toString(live.workflowId()), live.workflow().title())),
        "workflow",
        "title");
    gauge(
        "millrace_backlog_runs",
        "Unfinished runs that this server has in hand.",
        report -> {
          BacklogSize size = dispatcher.backlogSize();
          report.call(size.waiting(), "waiting");
          report.call(size.running(), "running");
          report.call(size.parked(), "parked");
        },
        "state");
    counter(
        "millrace_schedule_firings_total",
        "What became of a live schedule's planned times.",
        report -> {
          for (ScheduleStatus schedule : scheduler.statuses()) {
            String workflow = Long.toString(schedule.workflowId());
            report.call((double) schedule.started(), workflow, schedule.nodeId(), "started");
            report.call((double) schedule.skipped(), workflow, schedule.nodeId(), "skipped");
            report.call((double) schedule.missed(), workflow, schedule.nodeId(), "missed");
          }
        },
        "workflow",
        "node",
        "outcome");
  }

  private void registerDevices() {
    gauge(
        "millrace_device_up",
        "Whether a connection's device answered when it was last asked. Absent until then.",
        report ->
            forEachDevice(
                (labels, health) -> {
                  if (health.state() != Health.State.UNKNOWN) {
                    report.call(health.state() == Health.State.UP ? 1 : 0, labels);
                  }
                }),
        "connection",
        "type");
    gauge(
        "millrace_device_latency_seconds",
        "How long a device took over the last call that it answered.",
        report ->
            forEachDevice(
                (labels, health) ->
                    Optional.ofNullable(health.latencyMs())
                        .ifPresent(ms -> report.call(ms / 1000, labels))),
        "connection",
        "type");
    deviceCounter("millrace_device_calls_total", "Calls to a device.", Health::calls);
    deviceCounter(
        "millrace_device_failures_total", "Calls to a device that failed.", Health::failures);
    deviceCounter(
        "millrace_device_links_opened_total", "Links opened to a device.", Health::linksOpened);
  }

  private void deviceCounter(String name, String help, ToLongFunction<Health> count) {
    counter(
        name,
        help,
        report ->
            forEachDevice(
                (labels, health) -> report.call((double) count.applyAsLong(health), labels)),
        "connection",
        "type");
  }

  private void forEachDevice(BiConsumer<String[], Health> action) {
    for (Profile profile : connections.all()) {
      action.accept(new String[] {profile.id(), profile.type().id()}, connections.health(profile));
    }
  }

  private void gauge(
      String name, String help, Consumer<GaugeWithCallback.Callback> values, String... labels) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .callback(values)
        .register(meters.registry());
  }

  private void counter(
      String name, String help, Consumer<CounterWithCallback.Callback> values, String... labels) {
    CounterWithCallback.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .callback(values)
        .register(meters.registry());
  }
}
