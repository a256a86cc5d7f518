package io.millrace.ejb.workflows;

import java.util.List;
import java.util.Optional;

/**
 * The versions that are live. It is also a CDI event, fired at start, after each change, and empty
 * before the application stops. Events come one at a time, outside any transaction, and a version
 * that stays live is the same object in each.
 */
public record LiveSet(List<WorkflowVersion> versions) {

  public <C extends Record> List<LiveNode<C>> nodes(Class<C> configType) {
    return versions.stream().flatMap(version -> LiveNode.in(version, configType).stream()).toList();
  }

  public Optional<WorkflowVersion> of(long workflowId) {
    return versions.stream().filter(version -> version.workflowId() == workflowId).findFirst();
  }
}
