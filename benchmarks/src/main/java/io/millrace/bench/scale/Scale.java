package io.millrace.bench.scale;

import io.millrace.batch.BatchStepRunner;
import io.millrace.bench.Benchmark;
import io.millrace.bench.Host;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.run.Run;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Shows how cost grows with the work. Runs go through the real engine and JBeret, and their journal
 * is written in its stored form, to memory.
 */
public final class Scale implements Benchmark {
  private static final int WARM_UPS = 10;
  private static final int RUNS = 5;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /**
   * The CPU time is that of the run's own thread, which other load disturbs less than the clock.
   */
  private record Cost(double millis, double cpuMicrosPerItem, double bytesPerItem) {}

  private static List<Workload> workloads() {
    return Stream.concat(LogicWorkloads.all().stream(), Stream.of(GeofenceWorkload.inMemory()))
        .toList();
  }

  @Override
  public String name() {
    return "scale";
  }

  @Override
  public String description() {
    return "Time and journal size of a whole run, at two sizes (median of %d).".formatted(RUNS);
  }

  @Override
  public void run(PrintStream out, Host host) {
    List<Workload> workloads = workloads();
    workloads.forEach(workload -> measure(workload, workload.small(), WARM_UPS));
    out.println("| Work | Items | Time (ms) | CPU per item (µs) | Journal bytes per item |");
    out.println("| --- | ---: | ---: | ---: | ---: |");
    for (Workload workload : workloads) {
      for (int size : List.of(workload.small(), workload.large())) {
        List<Cost> costs = measure(workload, size, RUNS);
        out.printf(
            Locale.ROOT,
            "| %s | %,d | %.1f | %.2f | %.0f |%n",
            workload.name(),
            size,
            median(costs, Cost::millis),
            median(costs, Cost::cpuMicrosPerItem),
            median(costs, Cost::bytesPerItem));
      }
    }
  }

  private static double median(List<Cost> costs, ToDoubleFunction<Cost> figure) {
    return costs.stream().mapToDouble(figure).sorted().toArray()[costs.size() / 2];
  }

  private static List<Cost> measure(Workload workload, int size, int runs) {
    Trial trial = workload.trial().apply(size);
    return Stream.generate(() -> runOnce(workload.name(), trial)).limit(runs).toList();
  }

  private static Cost runOnce(String name, Trial trial) {
    FlowKit flow = trial.flow().steps(new BatchStepRunner());
    long id = flow.admit("start", trial.input());
    Run run = flow.load(id);
    long cpuBefore = THREADS.getCurrentThreadCpuTime();
    long started = System.nanoTime();
    Progress end = flow.advance(run);
    double millis = (System.nanoTime() - started) / 1e6;
    double cpuMicros = (THREADS.getCurrentThreadCpuTime() - cpuBefore) / 1e3;
    if (end.status() != ExecutionStatus.SUCCESS || !trial.isRight().test(run.output())) {
      throw new IllegalStateException(
          "%s went wrong at %d items: %s, with %s"
              .formatted(name, trial.items(), end, Json.preview(run.output())));
    }
    return new Cost(
        millis, cpuMicros / trial.items(), (double) flow.journal().bytes(id) / trial.items());
  }
}
