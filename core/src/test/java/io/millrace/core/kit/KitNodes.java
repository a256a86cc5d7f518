package io.millrace.core.kit;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Default;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Trigger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nodes that stand around the one under test. Every kit knows them. */
final class KitNodes {
  private KitNodes() {}

  static List<Node<?>> all() {
    return List.of(new Start(), new View(), new Emit(), new Fail());
  }

  @NodeType(id = "kit.start", title = "Start", group = "Kit")
  static final class Start implements Trigger<NoConfig> {
    @Override
    public String triggerType() {
      return "manual";
    }
  }

  @NodeType(id = "kit.view", title = "View", group = "Kit")
  static final class View implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return Outcome.of(context.input());
    }
  }

  @NodeType(id = "kit.emit", title = "Emit", group = "Kit")
  static final class Emit implements Node<Emit.Value> {
    record Value(@Nullable JsonNode json) {}

    @Override
    public Outcome run(Value config, NodeContext context) {
      return Outcome.of(Json.of(config.json()));
    }
  }

  @NodeType(id = "kit.fail", title = "Fail", group = "Kit")
  static final class Fail implements Node<Fail.Fault> {
    record Fault(@Default("NETWORK_ERROR") String code, @Default("It broke") String message) {}

    @Override
    public Outcome run(Fault config, NodeContext context) {
      throw new NodeFailure(ErrorCode.valueOf(config.code()), config.message());
    }
  }
}
