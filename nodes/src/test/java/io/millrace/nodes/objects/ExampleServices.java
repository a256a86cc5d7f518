package io.millrace.nodes.objects;

import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Example;
import io.millrace.nodes.reference.ExampleSetup;

final class ExampleServices implements ExampleSetup {
  @Override
  public void supply(NodeKit kit, Example example) {
    kit.service(ObjectRegistry.class, MemoryRegistry.ofExamples());
  }
}
