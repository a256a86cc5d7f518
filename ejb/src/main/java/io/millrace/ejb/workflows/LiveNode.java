package io.millrace.ejb.workflows;

import io.millrace.core.workflow.WorkflowNode;
import java.util.List;

/** A node of a live workflow, as whatever listens for its events needs it. */
public record LiveNode<C extends Record>(WorkflowVersion version, WorkflowNode node, C config) {

  /** The nodes of one version whose configuration is of the given type. */
  public static <C extends Record> List<LiveNode<C>> in(
      WorkflowVersion version, Class<C> configType) {
    return version.workflow().nodesConfiguredBy(configType).stream()
        .map(node -> new LiveNode<>(version, node, configType.cast(node.configured().config())))
        .toList();
  }

  public long workflowId() {
    return version.workflowId();
  }
}
