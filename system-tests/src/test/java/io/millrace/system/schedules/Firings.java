package io.millrace.system.schedules;

import static io.millrace.system.harness.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Flow;
import java.time.Instant;
import java.util.List;

/** Reads what a workflow's schedule has done. */
record Firings(Flow flow) {
  JsonNode status() {
    return flow.api().get("/schedules?workflow=" + flow.id()).at("/items/0");
  }

  JsonNode await(String count, long least) {
    return eventually(this::status, status -> status.path(count).asLong() >= least);
  }

  /** The planned times of its runs, in epoch milliseconds and in order. */
  List<Long> planned() {
    return flow.executions("limit=10000")
        .path("items")
        .valueStream()
        .map(run -> flow.api().execution(run.path("id").asLong()).json())
        .map(run -> run.at("/input_context/_metadata/scheduled_time").asText())
        .map(time -> Instant.parse(time).toEpochMilli())
        .sorted()
        .toList();
  }

  /**
   * Asserts that each planned time is a whole number of periods from the first, and has one run.
   */
  List<Long> assertRhythm(long periodMillis) {
    List<Long> planned = planned();
    assertThat(planned)
        .hasSizeGreaterThan(1)
        .doesNotHaveDuplicates()
        .allSatisfy(time -> assertThat((time - planned.get(0)) % periodMillis).isZero());
    return planned;
  }
}
