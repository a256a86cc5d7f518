package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** A list of a payload as JavaScript sees it. Writes go to a copy. */
final class DataArray implements ProxyArray, ProxyObject {
  /** A list has no holes, so a write far past its end would fill the heap in one step. */
  private static final int LONGEST_GAP = 1_000_000;

  /** JavaScript's own versions move the items one by one, which makes a work queue take hours. */
  private static final Set<String> OWN_METHODS = Set.of("shift", "unshift", "splice");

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

  @Override
  public boolean hasMember(String key) {
    return OWN_METHODS.contains(key);
  }

  @Override
  public ProxyExecutable getMember(String key) {
    return switch (key) {
      case "shift" -> args -> shift();
      case "unshift" -> this::unshift;
      default -> this::splice;
    };
  }

  @Override
  public Object getMemberKeys() {
    return ProxyArray.fromArray();
  }

  @Override
  public void putMember(String key, Value value) {
    throw new UnsupportedOperationException();
  }

  private Object shift() {
    Object first = getSize() == 0 ? data.undefined() : get(0);
    remove(0);
    return first;
  }

  private int unshift(Value... added) {
    writable().addAll(0, List.of(added));
    return writable().size();
  }

  private DataArray splice(Value... args) {
    List<Object> items = writable();
    long written = args.length == 0 ? items.size() : whole(args[0]);
    int start = within(written < 0 ? items.size() + written : written, items.size());
    int count = within(args.length < 2 ? items.size() : whole(args[1]), items.size() - start);
    DataArray removed = new DataArray(original, data);
    List<Object> range = items.subList(start, start + count);
    removed.copy = new ArrayList<>(range);
    range.clear();
    range.addAll(List.of(args).subList(Math.min(2, args.length), args.length));
    return removed;
  }

  private static long whole(Value value) {
    return (long) (value.fitsInDouble() ? value.asDouble() : JsResult.of(value).asDouble());
  }

  private static int within(long value, int most) {
    return (int) Math.max(0, Math.min(value, most));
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
