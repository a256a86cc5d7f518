package io.millrace.core.expression;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.graalvm.polyglot.Value;

/** Turns what JavaScript gives into a payload. Data that it left unchanged is not copied. */
final class JsResult {
  private static final int DEEPEST = 500;
  private static final int LARGEST_MEGABYTES = 64;

  /** What a value counts for, beside its text. */
  private static final int VALUE_BYTES = 8;

  /** What JSON leaves out of an object, and writes as null in a list. */
  private static final JsonNode OMITTED = MissingNode.getInstance();

  private final Map<Double, JsonNode> exactDecimals;
  private final Set<JsonNode> passedOn = Collections.newSetFromMap(new IdentityHashMap<>(2));
  private long bytes;

  JsResult(Map<Double, JsonNode> exactDecimals) {
    this.exactDecimals = exactDecimals;
  }

  /** For an argument that JavaScript hands to Java. A function is null. */
  static JsonNode of(Value value) {
    return orNull(new JsResult(Map.of()).convert(value, 0));
  }

  JsonNode read(Value value) {
    if (value.canExecute()) {
      throw new NotJson("a function; add the parentheses that call it");
    }
    return orNull(convert(value, 0));
  }

  static boolean isUnchanged(Object shown) {
    return shown instanceof DataObject object
        ? object.isUnchanged()
        : ((DataArray) shown).isUnchanged();
  }

  static JsonNode number(double value) {
    if (!Double.isFinite(value)) {
      return Json.NULL;
    }
    return DecimalNode.valueOf(
        new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros());
  }

  private JsonNode convert(Object item, int depth) {
    count(VALUE_BYTES);
    if (depth > DEEPEST) {
      throw new NotJson(
          "a value that contains itself, or is nested over %d deep".formatted(DEEPEST));
    }
    if (item instanceof Value value) {
      return fromJavaScript(value, depth);
    }
    if (item instanceof DataObject data) {
      if (data.isUnchanged()) {
        return passOn(data.original());
      }
      ObjectNode object = Json.object();
      data.members().forEach((key, member) -> put(object, key, member, depth));
      return object;
    }
    if (item instanceof DataArray data) {
      if (data.isUnchanged()) {
        return passOn(data.original());
      }
      ArrayNode array = Json.array();
      data.items().forEach(element -> array.add(orNull(convert(element, depth + 1))));
      return array;
    }
    return (JsonNode) item;
  }

  private JsonNode fromJavaScript(Value value, int depth) {
    if (value.isNumber()) {
      return number(value);
    }
    if (value.isBoolean()) {
      return BooleanNode.valueOf(value.asBoolean());
    }
    if (value.isString()) {
      String text = value.asString();
      count(text.length());
      return TextNode.valueOf(text);
    }
    if (value.isNull()) {
      return value.toString().equals("undefined") ? OMITTED : Json.NULL;
    }
    if (value.isProxyObject()) {
      Object proxy = value.asProxyObject();
      if (proxy instanceof DataObject || proxy instanceof DataArray) {
        return convert(proxy, depth);
      }
    }
    if (value.canExecute() || !value.hasMembers()) {
      return OMITTED;
    }
    if (value.canInvokeMember("toJSON")) {
      return convert(value.invokeMember("toJSON"), depth + 1);
    }
    if (value.canInvokeMember("then")) {
      throw new NotJson("a promise; there is nothing to wait for here, so give the value itself");
    }
    return value.hasIterator() && !value.hasHashEntries()
        ? list(value, depth)
        : object(value, depth);
  }

  private JsonNode number(Value value) {
    if (value.fitsInInt()) {
      return IntNode.valueOf(value.asInt());
    }
    if (value.fitsInLong()) {
      return LongNode.valueOf(value.asLong());
    }
    // Only a double of 1e21 or more is written with an exponent.
    if (value.fitsInBigInteger() && !value.toString().contains("e")) {
      return BigIntegerNode.valueOf(value.asBigInteger());
    }
    double nearest = value.asDouble();
    JsonNode exact = exactDecimals.get(nearest);
    if (exact != null) {
      return exact;
    }
    return nearest == 0 ? IntNode.valueOf(0) : number(nearest);
  }

  private JsonNode list(Value value, int depth) {
    ArrayNode array = Json.array();
    for (Value items = value.getIterator(); items.hasIteratorNextElement(); ) {
      array.add(orNull(convert(items.getIteratorNextElement(), depth + 1)));
    }
    return array;
  }

  private JsonNode object(Value value, int depth) {
    ObjectNode object = Json.object();
    if (value.hasHashEntries()) {
      for (Value keys = value.getHashKeysIterator(); keys.hasIteratorNextElement(); ) {
        Value key = keys.getIteratorNextElement();
        put(object, Json.text(convert(key, depth + 1)), value.getHashValue(key), depth);
      }
    } else {
      value.getMemberKeys().forEach(key -> put(object, key, value.getMember(key), depth));
    }
    return object;
  }

  private void put(ObjectNode object, String key, Object member, int depth) {
    count(key.length());
    JsonNode converted = convert(member, depth + 1);
    if (!converted.isMissingNode()) {
      object.set(key, converted);
    }
  }

  /** A tree is free the first time. Each repeat is written out in full later, and so counts. */
  private JsonNode passOn(JsonNode tree) {
    if (!passedOn.add(tree)) {
      countAll(tree);
    }
    return tree;
  }

  private void countAll(JsonNode tree) {
    count(VALUE_BYTES + (tree.isTextual() ? tree.textValue().length() : 0));
    tree.forEach(this::countAll);
  }

  private void count(int more) {
    bytes += more;
    if (bytes > (long) LARGEST_MEGABYTES << 20) {
      throw new NotJson("a value larger than %d MB".formatted(LARGEST_MEGABYTES));
    }
  }

  private static JsonNode orNull(JsonNode value) {
    return value.isMissingNode() ? Json.NULL : value;
  }

  /** A result that no payload can hold. The message continues "It gives …". */
  static final class NotJson extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotJson(String what) {
      super(what, null, false, false);
    }
  }
}
