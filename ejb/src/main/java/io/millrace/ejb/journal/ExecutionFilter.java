package io.millrace.ejb.journal;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.journal.ExecutionStatus;
import java.sql.Timestamp;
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

  /** The condition, whose parameters are added to the list. */
  String toSql(List<Object> parameters) {
    List<String> tests = new ArrayList<>(List.of("true"));
    Map<String, @Nullable Object> bound = new LinkedHashMap<>();
    bound.put("workflow_id = ?", workflowId);
    bound.put("trigger_type = ?", triggerType);
    bound.put(
        "status <> 'success' and error_code = ?", errorCode == null ? null : errorCode.name());
    bound.put("created_at >= ?", since == null ? null : Timestamp.from(since));
    bound.put("created_at < ?", until == null ? null : Timestamp.from(until));
    bound.put("id < ?", beforeId);
    bound.forEach(
        (test, value) -> {
          if (value != null) {
            tests.add(test);
            parameters.add(value);
          }
        });
    if (status != null) {
      // A literal, which a partial index needs. It comes from the enum, not from the caller.
      tests.add("status = '" + status.key() + "'");
    }
    if (awaitsDecision != null) {
      tests.add((awaitsDecision ? "" : "not ") + AWAITS_DECISION);
    }
    return String.join(" and ", tests);
  }
}
