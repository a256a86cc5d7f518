package io.millrace.nodes.event;

import java.util.List;

/** The events that plugins have registered. */
public interface EventCatalog {
  List<String> identifiers();
}
