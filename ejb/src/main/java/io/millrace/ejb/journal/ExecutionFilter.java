package io.millrace.ejb.journal;

import static java.util.stream.Collectors.joining;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.ejb.counts.Period;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which executions a list shows. A null leaves that field open. */
public record ExecutionFilter(
    @Nullable Long workflowId,
    @Nullable ExecutionStatus status,
    @Nullable String triggerType,
    @Nullable ErrorCode errorCode,
    @Nullable Boolean awaitsDecision,
    @Nullable Instant since,
    @Nullable Instant until,
    @Nullable Long beforeId) {

  /** As SQL, with the test that lets the planner use the index of runs that did not succeed. */
  public static final String AWAITS_DECISION =
      "(status = 'failed' and error_code in ('OUTCOME_UNKNOWN', 'STALE_DATA'))";

  /**
   * A query for how many executions fit, and for two ids between which they all lie. It adds its
   * parameters to the list.
   */
  String tallySql(List<Object> parameters) {
    String tally =
        """
        select coalesce(sum(stored), 0) as total, min(lowest_id) as lowest, max(highest_id) as highest
        from (%s) counts where %s
        """
            .formatted(new Period(since, until).countsSql(), kindSql(parameters));
    if (beforeId == null) {
      return tally;
    }
    // The counts know nothing of single ids, so the shorter side of this one is counted.
    return """
        select case when %1$s > (lowest + highest) / 2
          then total - (select count(*) from execution where id >= %1$s and id <= highest and %2$s)
          else (select count(*) from execution where id < %1$s and id >= lowest and %3$s) end,
          lowest, highest
        from (%4$s) tally
        """
        .formatted(beforeId, kindAndTimeSql(parameters), kindAndTimeSql(parameters), tally);
  }

  /**
   * The condition and order that give these executions newest first, given the ids of the tally.
   *
   * <p>Failures come in bursts, but the planner takes them to be spread evenly, and would walk the
   * primary key through all successes since. So they are asked for in an order that only their own
   * index has.
   */
  String newestFirstSql(long lowest, long highest, List<Object> parameters) {
    long newest = beforeId == null ? highest : Math.min(highest, beforeId - 1);
    Map<String, Object> key = new LinkedHashMap<>();
    ExecutionFilter rest = this;
    String indexed = "true";
    boolean endedBadly = status == ExecutionStatus.FAILED || status == ExecutionStatus.CANCELLED;
    if (status != null && endedBadly && (errorCode == null || workflowId != null)) {
      key.put("status", "'" + status.key() + "'");
      if (workflowId != null) {
        key.put("workflow_id", workflowId);
      }
      indexed = "status in ('failed', 'cancelled')";
      rest =
          new ExecutionFilter(
              null, null, triggerType, errorCode, awaitsDecision, since, until, null);
    } else if (errorCode != null) {
      key.put("error_code", "'" + errorCode.name() + "'");
      indexed = "error_code is not null and status <> 'success'";
      rest =
          new ExecutionFilter(
              workflowId, status, triggerType, null, awaitsDecision, since, until, null);
    }
    String columns = key.keySet().stream().map(name -> name + ", ").collect(joining());
    String values = key.values().stream().map(value -> value + ", ").collect(joining());
    boolean open = Boolean.TRUE.equals(awaitsDecision) || (status != null && !status.isFinished());
    // Open runs are few enough to sort, and the sum hides the primary key's order from the planner.
    String order = open ? "id + 0 desc" : columns.replace(",", " desc,") + "id desc";
    return "%1$s and %2$s and (%3$sid) >= (%4$s%5$s) and (%3$sid) <= (%4$s%6$s) order by %7$s"
        .formatted(
            rest.kindAndTimeSql(parameters), indexed, columns, values, lowest, newest, order);
  }

  private String kindAndTimeSql(List<Object> parameters) {
    return kindSql(parameters)
        + (since == null ? "" : " and created_at >= '%s'".formatted(Period.clamp(since)))
        + (until == null ? "" : " and created_at < '%s'".formatted(Period.clamp(until)));
  }

  /**
   * Holds for executions and for their counts. Numbers and enums are literals, which partial
   * indexes need, and which get each filter a plan of its own. The caller's text is the only
   * parameter.
   */
  private String kindSql(List<Object> parameters) {
    List<String> tests = new ArrayList<>(List.of("true"));
    if (workflowId != null) {
      tests.add("workflow_id = " + workflowId);
    }
    if (triggerType != null) {
      tests.add("trigger_type = ?");
      parameters.add(triggerType);
    }
    if (errorCode != null) {
      tests.add("status <> 'success' and error_code = '%s'".formatted(errorCode.name()));
    }
    if (status != null) {
      tests.add("status = '" + status.key() + "'");
    }
    if (awaitsDecision != null) {
      tests.add(AWAITS_DECISION + (awaitsDecision ? "" : " is not true"));
    }
    return String.join(" and ", tests);
  }
}
