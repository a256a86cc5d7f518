package io.millrace.nodes.event;

import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Example;
import io.millrace.nodes.reference.ExampleSetup;
import java.util.List;

public final class ExampleServices implements ExampleSetup {
  @Override
  public void supply(NodeKit kit, Example example) {
    kit.service(EventCatalog.class, List::of);
  }
}
