package io.millrace.nodes.manual;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Example;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Trigger;

/** Where a run starts that a person or a script asks for. */
@NodeType(id = "manual_trigger", title = "Manual Trigger", group = "Triggers")
@Doc(
    "Starts a run on `POST /api/v1/workflows/{id}/run`, whether the workflow is active or not. The request's body is the payload.")
@Example(
    title = "Pass a lot number in",
    input = "{\"lot\": \"A-17\"}",
    output = "{\"lot\": \"A-17\"}")
public final class ManualTrigger implements Trigger<NoConfig> {
  @Override
  public String triggerType() {
    return "manual";
  }
}
