package io.millrace.opcda;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Feed;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jinterop.dcom.common.JIException;
import org.openscada.opc.dcom.da.impl.OPCItemProperties;

@FunctionType(id = "opcda.subscribe", title = "Subscribe", node = "opcda_trigger")
@Doc("Watches items for changes, by reading the server's cache at the update rate.")
record WatchItems(
    @Doc("Item ids, in which `*` stands for any text and `?` for one character.")
        @Size(min = 1, max = WatchItems.MOST_ITEMS)
        List<String> itemIds,
    @Doc("How often to look, in milliseconds.") @Default("1000") @Min(10) @Max(60_000)
        int updateRateMs,
    @Doc(
            "The percentage of an item's engineering range by which it must move. Items without a range report each change.")
        @Default("0")
        @Min(0)
        @Max(100)
        double deadband)
    implements Feed<DaConfig, DaLink> {

  static final int MOST_ITEMS = 10_000;
  private static final int HIGH_EU = 102;
  private static final int LOW_EU = 103;

  @Override
  public AutoCloseable start(DaLink link, DaConfig config, Consumer<JsonNode> sink)
      throws IOException {
    List<String> ids = expand(link);
    Group group = Group.add(link, true, updateRateMs);
    List<Group.Item> items = group.add(ids);
    List<Group.Item> known = items.stream().filter(Group.Item::isKnown).toList();
    for (Group.Item unknown : items.stream().filter(item -> !item.isKnown()).limit(1).toList()) {
      String fault =
          "cannot watch '%s': %s".formatted(unknown.id(), Results.explain(unknown.result()));
      if (known.isEmpty()) {
        group.dissolve();
        throw new IOException(fault);
      }
      link.context().noteFault(fault);
    }
    Poller poller = new Poller(group, known, thresholds(link, known), updateRateMs, sink);
    link.context().executor().execute(poller);
    return poller;
  }

  private List<String> expand(DaLink link) throws IOException {
    List<String> patterns =
        itemIds.stream().filter(id -> id.contains("*") || id.contains("?")).toList();
    Set<String> ids = new LinkedHashSet<>(itemIds);
    patterns.forEach(ids::remove);
    if (!patterns.isEmpty()) {
      ids.addAll(BrowseItems.matching(link, patterns, MOST_ITEMS + 1));
    }
    if (ids.isEmpty() || ids.size() > MOST_ITEMS) {
      throw new IOException(
          "%s must match 1 to %d items, but matches %s"
              .formatted(patterns, MOST_ITEMS, ids.isEmpty() ? "none" : "more"));
    }
    return List.copyOf(ids);
  }

  /** A server applies its own deadband only to callbacks. */
  private Map<String, Double> thresholds(DaLink link, List<Group.Item> items) throws IOException {
    Map<String, Double> thresholds = new HashMap<>();
    OPCItemProperties properties =
        deadband == 0
            ? null
            : link.ask(() -> Optional.ofNullable(link.server().getItemPropertiesService()))
                .orElse(null);
    if (properties != null) {
      for (Group.Item item : items) {
        thresholds.put(item.id(), link.ask(() -> range(properties, item.id())) * deadband / 100);
      }
    }
    return thresholds;
  }

  private static double range(OPCItemProperties properties, String id) throws JIException {
    var limits = properties.getItemProperties(id, HIGH_EU, LOW_EU);
    if (limits.stream().anyMatch(limit -> limit.getErrorCode() < 0)) {
      return 0;
    }
    return Math.abs(
        Variants.toJson(limits.get(0).getValue()).asDouble()
            - Variants.toJson(limits.get(1).getValue()).asDouble());
  }
}
