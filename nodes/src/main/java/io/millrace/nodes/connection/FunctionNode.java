package io.millrace.nodes.connection;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.connector.run.Caller;
import io.millrace.connector.run.Connections;
import io.millrace.connector.run.Envelope;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.json.Json;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import jakarta.validation.constraints.NotBlank;

/**
 * A node that runs one saved function. A subclass is only its annotations: its id is that of the
 * connection type, a dot and a name, and the function types name it as their node.
 */
public abstract class FunctionNode implements Node<FunctionNode.Config> {
  public record Config(
      @Doc("The connection to use.") @Editor("connection") @NotBlank String connectionId,
      @Doc("One of that connection's functions.") @Editor("function") @NotBlank String functionId,
      @Doc(
              "Values for the function's parameters and ((placeholders)). On a write to a machine, only the value and the placeholders can be set.")
          @Editor("functionParams")
          @Default("{}")
          JsonTemplate params)
      implements UsesConnection, Checked {

    @Override
    public void check(Problems problems) {
      if (!params.toJson().isObject()) {
        problems.add("params", "must be an object");
      }
    }
  }

  private final String type = References.typeOf(this);

  @Override
  public Outcome run(Config config, NodeContext context) {
    Connections connections = context.service(Connections.class);
    Profile profile = connections.require(config.connectionId());
    SavedFunction function = References.functionFor(type, profile, config.functionId());
    return Outcome.of(
        Envelope.call(
            connections, profile, function, config.params().evaluate(context), Caller.of(context)));
  }

  @Override
  public JsonNode describeWrite(Config config, NodeContext context) {
    Profile profile = context.service(Connections.class).require(config.connectionId());
    SavedFunction function = References.functionFor(type, profile, config.functionId());
    return Json.object()
        .put("connectionId", profile.id())
        .put("functionId", function.id())
        .put("writable", profile.writable())
        .set("params", function.resolve(config.params().evaluate(context), context));
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    References.connection(
            config.connectionId(), References.connectionTypeOf(this), services, problems)
        .ifPresent(
            profile ->
                References.function(
                    profile, config.functionId(), type, config.params().toJson(), problems));
  }
}
