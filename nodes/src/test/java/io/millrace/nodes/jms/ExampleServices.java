package io.millrace.nodes.jms;

import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Example;
import io.millrace.nodes.reference.ExampleSetup;

public final class ExampleServices implements ExampleSetup {
  @Override
  public void supply(NodeKit kit, Example example) {
    kit.service(Messaging.class, new RecordingMessaging());
  }
}
