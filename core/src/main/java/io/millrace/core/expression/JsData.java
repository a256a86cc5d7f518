package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyObject;

/** Shows a run's data to one evaluation. Nothing is converted before the code touches it. */
final class JsData {
  /** Every decimal of up to this many digits comes back from a double unchanged. */
  private static final int SAFE_DIGITS = 15;

  private final Scope scope;
  private final Value jsNull;
  private final Value undefined;
  private final IdentityHashMap<JsonNode, Object> roots = new IdentityHashMap<>(2);
  private final Map<Double, JsonNode> exactDecimals = new HashMap<>();

  JsData(Scope scope, Value jsNull, Value undefined) {
    this.scope = scope;
    this.jsNull = jsNull;
    this.undefined = undefined;
  }

  /** What a free name stands for. */
  Object named(String name) {
    if (name.equals(Roots.NODES)) {
      return new NodeOutputs();
    }
    JsonNode value = Roots.named(name).apply(scope);
    // Both `rows` and `$input.rows` must be the one list.
    boolean isField = value.isContainerNode() && scope.input().path(name).equals(value);
    return isField ? ((DataObject) root(scope.input())).getMember(name) : root(value);
  }

  /** The decimals that were too long for a double, by the double that stood in for each. */
  Map<Double, JsonNode> exactDecimals() {
    return exactDecimals;
  }

  Object show(JsonNode value) {
    return switch (value.getNodeType()) {
      case OBJECT -> new DataObject(value, this);
      case ARRAY -> new DataArray(value, this);
      case NUMBER -> number(value);
      case BOOLEAN -> value.booleanValue();
      case NULL -> jsNull;
      case MISSING -> undefined;
      case STRING, BINARY, POJO -> value.asText();
    };
  }

  Value undefined() {
    return undefined;
  }

  private Object root(JsonNode value) {
    return value.isContainerNode() ? roots.computeIfAbsent(value, this::show) : show(value);
  }

  private Object number(JsonNode value) {
    if (value.isIntegralNumber()) {
      return value.canConvertToInt() ? (Object) value.intValue() : value.numberValue();
    }
    double nearest = value.isFloat() ? Double.parseDouble(value.asText()) : value.doubleValue();
    if (value.numberValue() instanceof BigDecimal decimal && decimal.precision() > SAFE_DIGITS) {
      // Where two of them round to the same double, there is no telling which one came back.
      exactDecimals.merge(
          nearest, value, (one, other) -> one.equals(other) ? one : JsResult.number(nearest));
    }
    return Double.isFinite(nearest) ? nearest : jsNull;
  }

  /** {@code $node}. */
  private final class NodeOutputs implements ProxyObject {
    @Override
    public Object getMember(String idOrLabel) {
      return root(scope.node(idOrLabel));
    }

    @Override
    public Object getMemberKeys() {
      return ProxyArray.fromArray(scope.nodeIds().toArray());
    }

    @Override
    public boolean hasMember(String idOrLabel) {
      return !scope.node(idOrLabel).isMissingNode();
    }

    @Override
    public void putMember(String idOrLabel, Value value) {
      throw new UnsupportedOperationException();
    }
  }
}
