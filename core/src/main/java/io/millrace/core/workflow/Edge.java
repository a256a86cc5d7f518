package io.millrace.core.workflow;

import io.millrace.core.node.Loop;

/** A link from one node's handle to another node. The index is its place in the document. */
public record Edge(int index, WorkflowNode source, String handle, WorkflowNode target) {

  /** Whether it leads from a loop into that loop's body. */
  public boolean carriesItems() {
    return source.is(Loop.class) && handle.equals(source.firstHandle());
  }
}
