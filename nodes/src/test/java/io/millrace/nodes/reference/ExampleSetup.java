package io.millrace.nodes.reference;

import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Example;

/**
 * Lets the examples of a node family run. Implement it in a test class named {@code
 * ExampleServices} in the package of the nodes. Without one, the examples of a type that has an
 * effect or needs a service are only validated, and their page shows no output.
 */
public interface ExampleSetup {
  /** Gives the kit what the example needs. Nothing may leave this machine. */
  void supply(NodeKit kit, Example example);

  /** Whether the examples of this type can run with what is supplied. */
  default boolean covers(String type) {
    return true;
  }
}
