package io.millrace.nodes.reference;

import static io.millrace.core.kit.TestJson.assertJson;

import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Loop;
import io.millrace.core.node.NodeDefinition;
import java.util.Optional;

/**
 * One declared example, and what became of it.
 *
 * @param result empty where the example could not be run here
 */
record ExampleRun(NodeDefinition<?> type, Example example, Optional<NodeResult> result) {
  private static final String NO_SUCH_SERVICE = "The kit has no ";

  /** Throws where the example's configuration would be refused on saving. */
  static ExampleRun of(NodeDefinition<?> type, Example example) {
    // Loading a run reads its workflow, without the look-ups that would need services.
    FlowKit unrun = kitFor(type, example).flow();
    unrun.load(unrun.admit("start", "{}"));
    NodeKit kit = kitFor(type, example);
    Optional<ExampleSetup> setup = setupOf(type);
    if (setup.isPresent()) {
      setup.get().supply(kit, example);
      return new ExampleRun(type, example, Optional.of(kit.run()));
    }
    Optional<NodeResult> result =
        type.declared().effect() == Effect.NONE ? Optional.of(kit.run()) : Optional.empty();
    return new ExampleRun(
        type,
        example,
        result.filter(ran -> !ran.flow().execution().toString().contains(NO_SUCH_SERVICE)));
  }

  /** Users copy examples, so they must be strict JSON, which the kit does not ask for. */
  private static NodeKit kitFor(NodeDefinition<?> type, Example example) {
    return NodeKit.of(type.node())
        .config(Json.parse(example.config()))
        .input(Json.parse(example.input()));
  }

  private static Optional<ExampleSetup> setupOf(NodeDefinition<?> type) {
    try {
      var constructor =
          Class.forName(type.node().getClass().getPackageName() + ".ExampleServices")
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.of((ExampleSetup) constructor.newInstance())
          .filter(setup -> setup.covers(type.id()));
    } catch (ClassNotFoundException none) {
      return Optional.empty();
    } catch (ReflectiveOperationException broken) {
      throw new LinkageError("ExampleServices needs a constructor without parameters", broken);
    }
  }

  void assertAsDeclared() {
    result.ifPresent(
        ran -> {
          ran.flow().assertSuccess();
          if (!isLoop()) {
            ran.assertHandle(handle());
          }
          if (!example.output().isEmpty()) {
            assertJson(isLoop() ? ran.passes() : ran.output(), Json.parse(example.output()));
          }
        });
  }

  String handle() {
    return example.handle().isEmpty() ? type.declared().handles()[0] : example.handle();
  }

  boolean isLoop() {
    return type.node() instanceof Loop<?>;
  }
}
