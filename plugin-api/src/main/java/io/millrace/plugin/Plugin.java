package io.millrace.plugin;

/**
 * Tells Millrace of a jar's events and models. List the class in {@code
 * META-INF/services/io.millrace.plugin.Plugin}. Node types need no registration: they are services
 * of {@link io.millrace.core.node.Node}.
 */
public interface Plugin {
  /** Called before the CDI container is up, so nothing can be injected or looked up. */
  void register(Registry registry);
}
