package io.millrace.nodes.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.Problems;
import java.time.Duration;
import java.util.List;

/** Reads the JPA entities that plugins have registered as models, and only their listed fields. */
public interface ModelQueries {
  /** The aliases of all models. */
  List<String> aliases();

  /** Reports an unknown model or field, as {@code model}, {@code filter[0].field} and so on. */
  void check(ModelQuery query, Problems problems);

  /**
   * One object for each row, with its registered fields and relations. Throws {@code NodeFailure}.
   */
  ArrayNode rows(ModelQuery query, Duration timeLimit);

  /** How many rows pass the filter, whatever the limit and offset. Throws {@code NodeFailure}. */
  long count(ModelQuery query, Duration timeLimit);
}
