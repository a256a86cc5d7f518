package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.util.List;

/**
 * The payload that a For Each gives its body: the item's fields, with {@code item} and {@code
 * _loop}.
 */
public final class LoopItem {
  private static final String ITEM = "item";
  private static final String LOOP = "_loop";

  private LoopItem() {}

  public static ObjectNode position(int index, int total) {
    return Json.object()
        .put("index", index)
        .put("total", total)
        .put("first", index == 0)
        .put("last", index == total - 1);
  }

  public static ObjectNode wrap(JsonNode item, int index, int total) {
    ObjectNode payload = Json.shallowCopy(item);
    payload.set(ITEM, item);
    return payload.set(LOOP, position(index, total));
  }

  /** Takes the two keys off again. Any other payload is returned as it is. */
  public static JsonNode unwrap(JsonNode payload) {
    if (!payload.has(LOOP)) {
      return payload;
    }
    JsonNode item = payload.path(ITEM);
    if (payload.size() == 2 && !item.isMissingNode() && !item.isObject()) {
      return item;
    }
    ObjectNode bare = Json.shallowCopy(payload);
    for (String key : List.of(ITEM, LOOP)) {
      // An item's own field of that name was covered by the key, and comes back.
      if (item.has(key)) {
        bare.set(key, item.get(key));
      } else {
        bare.remove(key);
      }
    }
    return bare;
  }

  /** The item of a wrapped payload; missing for any other. */
  public static JsonNode itemIn(JsonNode payload) {
    return payload.has(LOOP) ? payload.path(ITEM) : MissingNode.getInstance();
  }

  /** The position of a wrapped payload; missing for any other. */
  public static JsonNode positionIn(JsonNode payload) {
    return payload.path(LOOP);
  }
}
