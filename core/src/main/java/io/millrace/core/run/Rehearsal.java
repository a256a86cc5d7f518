package io.millrace.core.run;

import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Outcome;
import io.millrace.core.workflow.WorkflowNode;

/**
 * Makes a run a rehearsal, in which it is asked for each node's outcome. Such a run tries nothing
 * twice, and fails a node that begins a write.
 */
public interface Rehearsal {
  Outcome perform(WorkflowNode node, NodeContext context);
}
