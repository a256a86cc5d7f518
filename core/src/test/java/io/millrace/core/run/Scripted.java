package io.millrace.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.Default;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.Effect;
import io.millrace.core.node.FailureHandler;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.node.Join;
import io.millrace.core.node.Loop;
import io.millrace.core.node.LoopItem;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.QueueKeeper;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Node types for the engine's tests, one per role, that do as a test tells them. */
final class Scripted {
  private Scripted() {}

  /** What a scripted node does, and what it has sent to the outside. */
  static final class World {
    final List<String> sent = new CopyOnWriteArrayList<>();
    final Map<String, Function<NodeContext, Outcome>> scripts = new ConcurrentHashMap<>();

    Outcome play(NodeContext context) {
      return scripts.getOrDefault(context.nodeId(), any -> Outcome.of(any.input())).apply(context);
    }

    Outcome write(NodeContext context) {
      context.beginWrite(Json.object().set("value", context.input()));
      sent.add(context.nodeId() + context.loop().path("index").asText(""));
      return play(context);
    }

    /** Has the node fail so many times before it succeeds. */
    void failing(String nodeId, int times, NodeFailure failure) {
      AtomicInteger left = new AtomicInteger(times);
      scripts.put(
          nodeId,
          context -> {
            if (left.getAndDecrement() > 0) {
              throw failure;
            }
            return Outcome.of(context.input());
          });
    }

    FlowKit flow() {
      return FlowKit.of(
              new Task(),
              new Send(),
              new Plc(),
              new Silent(),
              new Fork(),
              new Each(),
              new Pairs(),
              new Gather(),
              new Catch(),
              new Wait())
          .service(World.class, this);
    }
  }

  @NodeType(id = "task", title = "", group = "")
  static final class Task implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return context.service(World.class).play(context);
    }
  }

  @NodeType(
      id = "send",
      title = "",
      group = "",
      effect = Effect.REPEATABLE_WRITE,
      announcesWrite = true)
  static final class Send implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return context.service(World.class).write(context);
    }
  }

  @NodeType(
      id = "plc",
      title = "",
      group = "",
      effect = Effect.UNREPEATABLE_WRITE,
      announcesWrite = true,
      movesMachine = true)
  static final class Plc implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return context.service(World.class).write(context);
    }
  }

  /** An unrepeatable write that does not say when it begins. */
  @NodeType(id = "silent", title = "", group = "", effect = Effect.UNREPEATABLE_WRITE)
  static final class Silent implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return context.service(World.class).play(context);
    }
  }

  @NodeType(
      id = "fork",
      title = "",
      group = "",
      handles = {"true", "false"},
      fallback = "false")
  static final class Fork implements Node<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      JsonNode go = context.input().path("go");
      if (!go.isBoolean()) {
        throw NodeFailure.wrongData("go", "true or false", go);
      }
      return Outcome.to(go.asText(), context.input());
    }
  }

  @NodeType(
      id = "each",
      title = "",
      group = "",
      handles = {"output", "done"})
  static final class Each implements Loop<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      if (context.input().path("list") instanceof ArrayNode list) {
        return Outcome.each(list);
      }
      throw NodeFailure.wrongData("list", "a list", context.input().path("list"));
    }

    @Override
    public boolean describesItems() {
      return true;
    }
  }

  /** Keeps each input, and gives them out two at a time. */
  @NodeType(id = "pairs", title = "", group = "")
  static final class Pairs implements Loop<NoConfig>, QueueKeeper<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context, ItemQueue queue) {
      queue.append(List.of(LoopItem.unwrap(context.input())), context.now());
      return queue.count() < 2 ? Outcome.each(Json.array()) : flush(config, context, queue);
    }

    @Override
    public Outcome flush(NoConfig config, NodeContext context, ItemQueue queue) {
      ArrayNode batch = Json.array().addAll(queue.items());
      queue.removeOldest(batch.size());
      return Outcome.each(Json.array().add(batch));
    }

    @Override
    public boolean describesItems() {
      return false;
    }
  }

  record Gathering(@Default("false") boolean closes, @Default("false") boolean tolerant) {}

  /** Gives the list of all payloads, with the id of the failed node in place of a failed branch. */
  @NodeType(id = "gather", title = "", group = "")
  static final class Gather implements Join<Gathering> {
    @Override
    public Outcome run(Gathering config, NodeContext context) {
      ArrayNode all = Json.array();
      for (Delivery delivery : context.deliveries()) {
        delivery.payloads().forEach(payload -> all.add(LoopItem.unwrap(payload)));
        if (delivery.failure() != null) {
          all.add(delivery.failedNodeId());
        }
      }
      return Outcome.of(all);
    }

    @Override
    public boolean closesLoop(Gathering config) {
      return config.closes();
    }

    @Override
    public boolean toleratesFailure(Gathering config) {
      return config.tolerant();
    }
  }

  @NodeType(
      id = "catch",
      title = "",
      group = "",
      handles = {"success", "error"})
  static final class Catch implements FailureHandler<NoConfig> {
    @Override
    public Outcome run(NoConfig config, NodeContext context) {
      return Outcome.to(
          context.deliveries().get(0).failure() == null ? "success" : "error", context.input());
    }
  }

  record Length(long ms) {}

  @NodeType(id = "wait", title = "", group = "")
  static final class Wait implements Node<Length> {
    @Override
    public Outcome run(Length config, NodeContext context) {
      return Outcome.of(context.input()).after(Duration.ofMillis(config.ms()));
    }
  }
}
