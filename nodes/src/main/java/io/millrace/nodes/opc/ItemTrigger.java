package io.millrace.nodes.opc;

import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Services;
import io.millrace.core.node.Trigger;
import io.millrace.nodes.connection.References;

/** A trigger on the changes of a server's items. Its trigger type is its connection's type. */
public abstract class ItemTrigger<C extends Record & ItemSource> implements Trigger<C> {
  static final String NOT_A_BOOLEAN = "Enabled must be a boolean value";

  @Override
  public void checkReferences(C config, Services services, Problems problems) {
    String nodeType = getClass().getAnnotation(NodeType.class).id();
    References.connection(config.connectionId(), triggerType(), services, problems)
        .ifPresent(
            profile ->
                References.function(
                    profile, config.functionId(), nodeType, Json.object(), problems));
  }
}
