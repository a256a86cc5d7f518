package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** An object of a payload as JavaScript sees it. Writes go to a copy. */
final class DataObject implements ProxyObject {
  private final JsonNode original;
  private final JsData data;

  /** The objects and lists in it that the code has read, and so may have changed. */
  private final Map<String, Object> opened = new HashMap<>(2);

  /** From the first write on, all members: trees that were not read yet, and the code's values. */
  private @Nullable Map<String, Object> copy;

  DataObject(JsonNode original, JsData data) {
    this.original = original;
    this.data = data;
  }

  @Override
  public Object getMember(String key) {
    Object member = peek(key);
    if (!(member instanceof JsonNode tree)) {
      return member;
    }
    Object shown = data.show(tree);
    if (tree.isContainerNode()) {
      opened.put(key, shown);
    }
    return shown;
  }

  @Override
  public Object getMemberKeys() {
    return ProxyArray.fromArray(members().keySet().toArray());
  }

  @Override
  public boolean hasMember(String key) {
    return copy == null ? original.has(key) : copy.containsKey(key);
  }

  @Override
  public void putMember(String key, Value value) {
    opened.remove(key);
    writable().put(key, value);
  }

  @Override
  public boolean removeMember(String key) {
    opened.remove(key);
    writable().remove(key);
    return true;
  }

  JsonNode original() {
    return original;
  }

  boolean isUnchanged() {
    return copy == null && opened.values().stream().allMatch(JsResult::isUnchanged);
  }

  /** Each is a tree, a {@link DataObject}, a {@link DataArray} or a polyglot value. */
  Map<String, Object> members() {
    Map<String, Object> members = new LinkedHashMap<>();
    if (copy == null) {
      original.forEachEntry(members::put);
    } else {
      members.putAll(copy);
    }
    members.putAll(opened);
    return members;
  }

  private Object peek(String key) {
    Object member = opened.get(key);
    if (member != null) {
      return member;
    }
    return copy == null ? original.path(key) : copy.getOrDefault(key, data.undefined());
  }

  private Map<String, Object> writable() {
    if (copy == null) {
      copy = members();
    }
    return copy;
  }

  @Override
  public String toString() {
    return "[object Object]";
  }
}
