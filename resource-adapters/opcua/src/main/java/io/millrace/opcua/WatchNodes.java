package io.millrace.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Feed;
import io.millrace.connector.FunctionType;
import io.millrace.connector.items.ItemEvents;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DeadbandType;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;

@FunctionType(id = "opcua.subscribe", title = "Subscribe", node = "opcua_trigger")
@Doc("Has the server report the changes of nodes.")
record WatchNodes(
    @Doc("Such as `ns=2;s=Oven.Temperature`.") @Size(min = 1, max = 10_000) List<String> nodeIds,
    @Doc("How often the server samples and reports, in milliseconds.")
        @Default("1000")
        @Min(10)
        @Max(3_600_000)
        int updateRateMs,
    @Doc("A number must move by more than this, in its own units, to count as changed.")
        @Default("0")
        @Min(0)
        BigDecimal deadband)
    implements Feed<UaConfig, UaLink>, Checked {

  @Override
  public void check(Problems problems) {
    NodeIdText.check(problems, "nodeIds", nodeIds);
  }

  @Override
  public AutoCloseable start(UaLink link, UaConfig config, Consumer<JsonNode> sink)
      throws IOException {
    List<String> distinct = nodeIds.stream().distinct().toList();
    List<NodeId> ids = distinct.stream().map(link::resolve).toList();
    List<DataValue> now = link.read(ids);
    OpcUaSubscription subscription = new OpcUaSubscription(link.client(), updateRateMs);
    subscription.setSubscriptionListener(new Listener(link, sink));
    for (int index = 0; index < ids.size(); index++) {
      subscription.addMonitoredItem(item(distinct.get(index), ids.get(index), now.get(index)));
    }
    AutoCloseable end =
        () -> {
          if (link.isAlive()) {
            link.ask(() -> subscription.deleteAsync().toCompletableFuture());
          }
        };
    link.ask(() -> subscription.createAsync().toCompletableFuture());
    List<String> refused =
        subscription.createMonitoredItems().stream()
            .filter(result -> !result.isGood())
            .map(
                result ->
                    nameOf(result.monitoredItem())
                        + ": "
                        + Statuses.name(result.operationResult().orElse(result.serviceResult())))
            .toList();
    if (!refused.isEmpty()) {
      String fault =
          "%d of %d nodes cannot be watched, such as %s"
              .formatted(refused.size(), ids.size(), refused.get(0));
      if (refused.size() == ids.size()) {
        link.ask(() -> subscription.deleteAsync().toCompletableFuture());
        throw new IOException(fault);
      }
      link.context().noteFault(fault);
    }
    return end;
  }

  /** A server refuses a deadband on what is not a number. */
  private OpcUaMonitoredItem item(String name, NodeId id, DataValue now) {
    OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(id);
    item.setUserObject(name);
    item.setSamplingInterval(updateRateMs);
    if (deadband.signum() > 0 && now.getValue().getValue() instanceof Number) {
      item.setFilter(
          new DataChangeFilter(
              DataChangeTrigger.StatusValue,
              uint(DeadbandType.Absolute.getValue()),
              deadband.doubleValue()));
    }
    return item;
  }

  private static String nameOf(OpcUaMonitoredItem item) {
    return item.getUserObject().orElseThrow().toString();
  }

  private static final class Listener implements OpcUaSubscription.SubscriptionListener {
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final UaLink link;
    private final Consumer<JsonNode> sink;

    Listener(UaLink link, Consumer<JsonNode> sink) {
      this.link = link;
      this.sink = sink;
    }

    /** The first report of a node is its value at the start, not a change. */
    @Override
    public void onDataReceived(
        OpcUaSubscription subscription, List<OpcUaMonitoredItem> items, List<DataValue> values) {
      ObjectNode found = Json.object();
      ObjectNode changed = Json.object();
      for (int index = 0; index < items.size(); index++) {
        String name = nameOf(items.get(index));
        (seen.add(name) ? found : changed).set(name, Variants.entry(name, values.get(index)));
      }
      ItemEvents.report(found, changed, sink);
    }

    @Override
    public void onWatchdogTimerElapsed(OpcUaSubscription subscription) {
      link.close();
    }

    @Override
    public void onStatusChanged(OpcUaSubscription subscription, StatusCode status) {
      link.close();
    }
  }
}
