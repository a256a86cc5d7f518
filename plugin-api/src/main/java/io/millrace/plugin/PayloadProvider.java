package io.millrace.plugin;

import java.util.Map;

/** An event that chooses its own payload, in place of its public properties. */
public interface PayloadProvider {
  /** Called as the event is fired. A model among the values shows its registered fields. */
  Map<String, ?> toPayload();
}
