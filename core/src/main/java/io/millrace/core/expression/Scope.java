package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** All that a template can see while a node runs. What does not exist is a missing node. */
public interface Scope {
  JsonNode input();

  /** The payload that started the run. */
  JsonNode trigger();

  /** The latest output of a node, by id or else by label. */
  JsonNode node(String idOrLabel);

  /** The ids of the nodes that have an output so far. */
  List<String> nodeIds();

  JsonNode variables();

  /** The run's {@code id}, {@code workflow_id}, {@code trigger_type} and so on. */
  JsonNode execution();

  /** The current item of the innermost For Each. */
  JsonNode item();

  /** Its {@code index}, {@code total}, {@code first} and {@code last}. */
  JsonNode loop();

  /** The metadata of the node before. */
  JsonNode meta();

  /** Further roots that the trigger supplies, such as {@code _webhook}. */
  JsonNode facts();

  /**
   * Has another thread call {@code stop} if the node times out or its run is cancelled before the
   * registration is closed. The node's thread is interrupted too, so this is for work that ignores
   * interrupts. {@code stop} must return quickly.
   */
  Registration onAbort(Runnable stop);

  /** Ends a registration when closed. */
  interface Registration extends AutoCloseable {
    @Override
    void close();
  }
}
