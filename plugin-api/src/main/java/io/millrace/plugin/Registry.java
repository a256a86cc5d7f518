package io.millrace.plugin;

/** What a {@link Plugin} registers with. A mistake throws, and the application does not start. */
public interface Registry {
  /** From now on, firing a CDI event of this class starts the workflows that listen for it. */
  void event(EventType type);

  /** Opens these fields of a class to workflows. This wins over its {@link HasModelFields}. */
  void model(Class<?> type, ModelFields fields);
}
