package io.millrace.ejb.group;

import com.fasterxml.jackson.databind.JsonNode;

/** Work for a person that needs device links, and so is done by the lead. See {@link Errands}. */
public interface Errand {
  /** Its name among the instances. */
  String kind();

  JsonNode run(JsonNode request);
}
