package io.millrace.core.workflow;

import io.millrace.core.node.Effect;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Loop;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Trigger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One node of a workflow, read and checked. */
public final class WorkflowNode {
  private final int index;
  private final String id;
  private final String label;
  private final Configured<?> configured;
  private final Settings settings;
  private final List<String> handles;
  private final Effect effect;

  WorkflowNode(int index, String id, String label, Configured<?> configured, Settings settings) {
    this.index = index;
    this.id = id;
    this.label = label;
    this.configured = configured;
    this.settings = settings;
    this.handles = List.copyOf(configured.handles());
    this.effect = overridden(configured.effect(), settings.repeatable());
  }

  private static Effect overridden(Effect declared, @Nullable Boolean repeatable) {
    if (repeatable == null || !declared.writes()) {
      return declared;
    }
    return repeatable ? Effect.REPEATABLE_WRITE : Effect.UNREPEATABLE_WRITE;
  }

  /** Its place among the workflow's nodes. */
  public int index() {
    return index;
  }

  public String id() {
    return id;
  }

  public String label() {
    return label;
  }

  public Configured<?> configured() {
    return configured;
  }

  public NodeType type() {
    return configured.definition().declared();
  }

  public Settings settings() {
    return settings;
  }

  /** Its own outputs, without the {@code error} handle that the engine adds. */
  public List<String> handles() {
    return handles;
  }

  /** Those that an edge may leave by. */
  Set<String> connectableHandles() {
    Set<String> all = new LinkedHashSet<>(handles);
    if (!is(Trigger.class)) {
      all.add(Handles.ERROR);
    }
    return all;
  }

  public String firstHandle() {
    return handles.isEmpty() ? Handles.OUTPUT : handles.get(0);
  }

  public Effect effect() {
    return effect;
  }

  /** Whether its type implements one of the engine's roles, such as {@link Loop}. */
  public boolean is(Class<?> role) {
    return role.isInstance(configured.node());
  }

  public boolean describesItems() {
    return configured.node() instanceof Loop<?> loop && loop.describesItems();
  }

  @Override
  public String toString() {
    return id;
  }
}
