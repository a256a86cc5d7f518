package io.millrace.nodes.merge;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.Failure;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.LoopItem;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A node that feeds a Merge Branches, by one edge or by several of its handles.
 *
 * @param name its label, and its id too where another source has the same label
 * @param payload null where it failed or its branch was not taken
 */
record Source(String name, @Nullable JsonNode payload, @Nullable Failure failure) {
  /** All sources, in the order of their labels. Those that did not run keep their place. */
  static List<Source> of(List<Delivery> deliveries) {
    Map<String, Delivery> byId = new LinkedHashMap<>();
    for (Delivery delivery : deliveries) {
      byId.merge(
          delivery.sourceId(),
          delivery,
          (one, other) -> one.payloads().isEmpty() && one.failure() == null ? other : one);
    }
    Map<String, Long> uses =
        byId.values().stream()
            .collect(Collectors.groupingBy(Delivery::sourceLabel, Collectors.counting()));
    return byId.values().stream()
        .sorted(Comparator.comparing(Delivery::sourceLabel, String.CASE_INSENSITIVE_ORDER))
        .map(delivery -> of(delivery, uses.getOrDefault(delivery.sourceLabel(), 0L) > 1))
        .toList();
  }

  private static Source of(Delivery delivery, boolean labelIsShared) {
    String label = delivery.sourceLabel();
    return new Source(
        labelIsShared ? "%s (%s)".formatted(label, delivery.sourceId()) : label,
        delivery.payloads().isEmpty() ? null : LoopItem.unwrap(delivery.payloads().get(0)),
        delivery.failure());
  }
}
