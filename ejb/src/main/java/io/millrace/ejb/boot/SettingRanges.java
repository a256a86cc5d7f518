package io.millrace.ejb.boot;

import static java.util.Map.entry;

import io.millrace.core.json.BoundedJson;
import io.millrace.core.run.RunLimits;
import io.millrace.core.workflow.WorkflowReader;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What the settings that are numbers may be. People write 0 or -1 to mean "no limit", and taken at
 * its word that would delete every run, or forget which events have had theirs.
 */
final class SettingRanges {
  private record Range(long least, long most) {
    boolean holds(String value) {
      try {
        long number = Long.parseLong(value.strip());
        return least <= number && number <= most;
      } catch (NumberFormatException notWhole) {
        return false;
      }
    }

    @Override
    public String toString() {
      return most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
    }
  }

  private static final int CENTURY_DAYS = 36_500;
  private static final Range DAYS = new Range(1, CENTURY_DAYS);
  private static final Range POSITIVE = new Range(1, Long.MAX_VALUE);
  private static final Range ZERO_OR_MORE = new Range(0, Long.MAX_VALUE);

  private static final Map<String, Range> RANGES =
      Map.ofEntries(
          entry("millrace.workers", POSITIVE),
          entry("millrace.backlog.workflow", POSITIVE),
          entry("millrace.backlog.total", POSITIVE),
          entry("millrace.wait.seconds", POSITIVE),
          entry("millrace.shutdown.seconds", ZERO_OR_MORE),
          entry("millrace.retention.days", DAYS),
          entry("millrace.retention.runs", POSITIVE),
          entry("millrace.retention.interval.seconds", POSITIVE),
          entry("millrace.retention.events.days", DAYS),
          entry("millrace.retention.credentials.days", DAYS),
          entry("millrace.retention.deadletters.days", DAYS),
          entry("millrace.group.lease.seconds", new Range(5, Long.MAX_VALUE)),
          entry("millrace.token.days", DAYS),
          entry("millrace.session.hours", POSITIVE),
          entry("millrace.audit.days", new Range(0, CENTURY_DAYS)),
          entry("millrace.simulation.seconds", POSITIVE),
          entry("millrace.limits.body.bytes", POSITIVE),
          entry("millrace.limits.response.bytes", POSITIVE),
          entry("millrace.limits.api.rate", ZERO_OR_MORE),
          entry("millrace.limits.hook.rate", ZERO_OR_MORE),
          entry(BoundedJson.DEPTH_SETTING, POSITIVE),
          entry(BoundedJson.VALUES_SETTING, POSITIVE),
          entry(WorkflowReader.NODES_SETTING, POSITIVE),
          entry(RunLimits.OUTPUT_SETTING, POSITIVE),
          entry(RunLimits.LOOP_SETTING, POSITIVE));

  private SettingRanges() {}

  /** Throws with the name of each setting that is wrong. */
  static void check(Function<String, Optional<String>> setting) {
    String problems =
        RANGES.entrySet().stream()
            .flatMap(
                range ->
                    setting
                        .apply(range.getKey())
                        .filter(value -> !range.getValue().holds(value))
                        .map(
                            value ->
                                "%s must be a whole number %s, not '%s'"
                                    .formatted(range.getKey(), range.getValue(), value))
                        .stream())
            .sorted()
            .collect(Collectors.joining("; "));
    if (!problems.isEmpty()) {
      throw new IllegalStateException(problems);
    }
  }
}
