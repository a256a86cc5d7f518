package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.jspecify.annotations.Nullable;

/** A list of a payload as JavaScript sees it. Writes go to a copy. */
final class DataArray implements ProxyArray {
  /** A list has no holes, so a write far past its end would fill the heap in one step. */
  private static final int LONGEST_GAP = 1_000_000;

  private final JsonNode original;
  private final JsData data;

  /** Until the first write, the objects and lists in it that the code has read. */
  private final Map<Integer, Object> opened = new HashMap<>(2);

  private @Nullable List<Object> copy;

  DataArray(JsonNode original, JsData data) {
    this.original = original;
    this.data = data;
  }

  @Override
  public Object get(long position) {
    if (position < 0 || position >= getSize()) {
      throw new ArrayIndexOutOfBoundsException();
    }
    int index = (int) position;
    Object item = peek(index);
    if (!(item instanceof JsonNode tree)) {
      return item;
    }
    Object shown = data.show(tree);
    if (tree.isContainerNode() && copy == null) {
      opened.put(index, shown);
    } else if (tree.isContainerNode() && copy != null) {
      copy.set(index, shown);
    }
    return shown;
  }

  @Override
  public void set(long position, Value value) {
    if (position < 0 || position > getSize() + LONGEST_GAP) {
      throw new ArrayIndexOutOfBoundsException();
    }
    List<Object> items = writable();
    while (items.size() <= position) {
      items.add(data.undefined());
    }
    items.set((int) position, value);
  }

  @Override
  public boolean remove(long position) {
    if (position >= 0 && position < getSize()) {
      writable().remove((int) position);
    }
    return true;
  }

  @Override
  public long getSize() {
    return copy == null ? original.size() : copy.size();
  }

  JsonNode original() {
    return original;
  }

  boolean isUnchanged() {
    return copy == null && opened.values().stream().allMatch(JsResult::isUnchanged);
  }

  /** Each is a tree, a {@link DataObject}, a {@link DataArray} or a polyglot value. */
  List<Object> items() {
    List<Object> items = new ArrayList<>();
    for (int index = 0; index < getSize(); index++) {
      items.add(peek(index));
    }
    return items;
  }

  private Object peek(int index) {
    return copy == null ? opened.getOrDefault(index, original.path(index)) : copy.get(index);
  }

  private List<Object> writable() {
    if (copy == null) {
      copy = items();
      opened.clear();
    }
    return copy;
  }

  @Override
  public String toString() {
    return "[object Array]";
  }
}
