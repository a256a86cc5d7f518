package io.millrace.nodes.logic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.millrace.core.json.FieldPath;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a field in the items of a list, by a path that may start above the list: {@code
 * data.status} is the {@code status} of each item.
 *
 * @param candidates the path, and then what is left of it as leading segments are dropped
 */
record ItemField(List<FieldPath> candidates, boolean namesListItself) {
  /**
   * Drops segments only until one is a field of some item. Otherwise an item that lacks {@code
   * owner.name} would be judged by its own {@code name}.
   */
  static ItemField locate(FieldPath path, JsonNode items) {
    List<String> segments = path.segments();
    boolean startsAtList = !segments.isEmpty() && segments.get(0).equals("data");
    List<FieldPath> candidates = new ArrayList<>();
    for (int start = 0; start < segments.size(); start++) {
      candidates.add(new FieldPath(segments.subList(start, segments.size())));
      if ((start > 0 || !startsAtList) && anyHas(items, segments.get(start))) {
        break;
      }
    }
    return path.isEmpty()
        ? new ItemField(List.of(path), true)
        : new ItemField(candidates, startsAtList && segments.size() == 1);
  }

  private static boolean anyHas(JsonNode items, String segment) {
    return items.valueStream().anyMatch(item -> !FieldPath.step(item, segment).isMissingNode());
  }

  JsonNode in(JsonNode item) {
    for (FieldPath candidate : candidates) {
      JsonNode value = candidate.find(item);
      if (!value.isMissingNode()) {
        return value;
      }
    }
    return namesListItself && !item.isObject() ? item : MissingNode.getInstance();
  }
}
