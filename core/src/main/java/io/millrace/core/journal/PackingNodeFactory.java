package io.millrace.core.journal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.millrace.core.json.Json;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/** Reads a long list with each item kept as its JSON, at a fraction of what its tree would take. */
final class PackingNodeFactory extends JsonNodeFactory {
  private static final long serialVersionUID = 1L;
  private static final int UNPACKED_ITEMS = 1000;

  @Override
  public ArrayNode arrayNode() {
    return new ArrayNode(Json.STORED.getNodeFactory(), new Items());
  }

  private static final class Items extends AbstractList<JsonNode> {
    private final List<Object> items = new ArrayList<>();

    /** The parser adds an item before it fills it, so it is the one before that is packed. */
    @Override
    public boolean add(JsonNode item) {
      int last = items.size() - 1;
      if (last >= UNPACKED_ITEMS
          && items.get(last) instanceof JsonNode whole
          && whole.isContainerNode()) {
        items.set(last, Json.write(whole));
      }
      return items.add(item);
    }

    @Override
    public JsonNode get(int index) {
      Object item = items.get(index);
      return item instanceof String packed ? Json.readStored(packed) : (JsonNode) item;
    }

    @Override
    public int size() {
      return items.size();
    }
  }
}
