package io.millrace.web.openapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Default;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a resource method's signature does not tell, from {@code notes.json}. A route needs none to
 * be listed.
 *
 * @param list whether it gives a page of a list
 * @param basic whether it also takes a name and password
 * @param body the name of the body's schema
 * @param statuses of success, where that is not 200 or 204
 */
public record RouteNote(
    @Nullable String summary,
    @Default("false") boolean list,
    @Default("false") boolean basic,
    Map<String, Kind> query,
    @Nullable String body,
    List<Integer> statuses) {

  /** What a parameter holds. */
  public enum Kind {
    TEXT,
    TEXTS,
    TIME,
    INTEGER,
    BOOLEAN;

    ObjectNode schema() {
      return switch (this) {
        case TEXT -> Json.object().put("type", "string");
        case TEXTS -> Json.object().put("type", "array").set("items", TEXT.schema());
        case TIME -> TEXT.schema().put("format", "date-time");
        case INTEGER -> Json.object().put("type", "integer").put("format", "int64");
        case BOOLEAN -> Json.object().put("type", "boolean");
      };
    }
  }
}
