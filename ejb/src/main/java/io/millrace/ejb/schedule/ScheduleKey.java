package io.millrace.ejb.schedule;

import java.util.Comparator;

/** Names a schedule trigger through all versions of its workflow. */
record ScheduleKey(long workflowId, String nodeId) {
  static final Comparator<ScheduleKey> ORDER =
      Comparator.comparingLong(ScheduleKey::workflowId).thenComparing(ScheduleKey::nodeId);

  @Override
  public String toString() {
    return "'%s' of workflow %d".formatted(nodeId, workflowId);
  }
}
