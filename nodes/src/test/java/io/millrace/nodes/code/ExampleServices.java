package io.millrace.nodes.code;

import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Example;
import io.millrace.nodes.reference.ExampleSetup;
import java.util.Optional;

/** Runs the examples of the code nodes on real PHP. */
final class ExampleServices implements ExampleSetup {
  /** Its waiting processes end with the test JVM. */
  static final PhpRuntime PHP = new PhpProcesses(PhpSettings.read(name -> Optional.empty()));

  @Override
  public void supply(NodeKit kit, Example example) {
    kit.service(PhpRuntime.class, PHP);
  }
}
