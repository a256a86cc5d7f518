package io.millrace.ejb.counts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import io.millrace.ejb.journal.ExecutionFilter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How runs have gone and what is open, from the counts alone. */
@ApplicationScoped
public class Dashboard {
  private static final List<String> OUTCOMES = List.of("runs", "success", "failed", "cancelled");
  private static final int MOST_FAILING = 10;

  @PersistenceContext private EntityManager entities;

  /** In a transaction, so that its reads take one connection from the pool. */
  @Transactional
  public JsonNode of(Span span, @Nullable Long workflowId, Instant now) {
    long first = span.firstSecond(now);
    long end = first + (long) span.steps * span.stepSeconds;
    String ofWorkflow = workflowId == null ? "true" : "workflow_id = " + workflowId;
    String inSpan =
        counts(
            span.slot,
            "%s and starts_at >= %s and starts_at < %s".formatted(ofWorkflow, first, end));

    ObjectNode reply = Json.object().put("since", Times.text(first * 1000));
    reply.put("stepSeconds", span.stepSeconds);
    ArrayNode series = series(span, first, inSpan);
    ObjectNode totals = reply.putObject("totals");
    for (String outcome : OUTCOMES) {
      totals.put(outcome, series.valueStream().mapToLong(step -> step.get(outcome).asLong()).sum());
    }
    reply.set("series", series);
    reply.set("open", open(counts(Slot.LONG, ofWorkflow + " and status <> 'success'")));
    return reply.set("failing", failing(inSpan));
  }

  private ArrayNode series(Span span, long first, String counts) {
    ArrayNode series = Json.array();
    for (long step = 0; step < span.steps; step++) {
      ObjectNode point = series.addObject();
      point.put("at", Times.text((first + step * span.stepSeconds) * 1000));
      OUTCOMES.forEach(outcome -> point.put(outcome, 0));
    }
    String sql =
        """
        select (starts_at - %s) / %s, sum(runs), sum(runs) filter (where status = 'success'),
          sum(runs) filter (where status = 'failed'), sum(runs) filter (where status = 'cancelled')
        from %s group by 1
        """;
    for (Object[] row : rows(sql.formatted(first, span.stepSeconds, counts))) {
      ObjectNode point = (ObjectNode) series.get((int) number(row[0]));
      for (int index = 0; index < OUTCOMES.size(); index++) {
        point.put(OUTCOMES.get(index), number(row[index + 1]));
      }
    }
    return series;
  }

  private ObjectNode open(String counts) {
    String sql =
        """
        select sum(stored) filter (where status = 'pending'), sum(stored) filter (where status = 'running'),
          sum(stored) filter (where %s)
        from %s
        """;
    Object[] row = rows(sql.formatted(ExecutionFilter.AWAITS_DECISION, counts)).get(0);
    return Json.object()
        .put("pending", number(row[0]))
        .put("running", number(row[1]))
        .put("awaitsDecision", number(row[2]));
  }

  private ArrayNode failing(String counts) {
    String sql =
        """
        select workflow_id, (select title from workflow where id = workflow_id), error_code, sum(runs)
        from %s where status = 'failed'
        group by workflow_id, error_code having sum(runs) > 0 order by 4 desc, 1, 3 limit %s
        """;
    ArrayNode failing = Json.array();
    for (Object[] row : rows(sql.formatted(counts, MOST_FAILING))) {
      failing
          .addObject()
          .put("workflowId", number(row[0]))
          .put("title", (String) row[1])
          .put("errorCode", (String) row[2])
          .put("failed", number(row[3]));
    }
    return failing;
  }

  private static String counts(Slot slot, String condition) {
    return """
        (select %1$s from execution_count where width = %2$s and %3$s
         union all select %1$s from execution_count_change where %3$s) counts
        """
        .formatted(
            "starts_at, workflow_id, status, error_code, runs, stored", slot.seconds(), condition);
  }

  private List<Object[]> rows(String sql) {
    List<?> rows = entities.createNativeQuery(sql).getResultList();
    return rows.stream().map(Object[].class::cast).toList();
  }

  /** The sum of no rows is null. */
  private static long number(@Nullable Object sum) {
    return sum == null ? 0 : ((Number) sum).longValue();
  }
}
