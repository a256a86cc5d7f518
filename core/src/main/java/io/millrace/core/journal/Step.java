package io.millrace.core.journal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.Failure;
import io.millrace.core.node.LoopItem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a node ended, for one loop item.
 *
 * @param from where its input came from; none for the node that the run starts at
 * @param route where the run went on
 * @param handle the output that it left by, for the routes that take one
 * @param output null where it gave out nothing, or passed its input on
 * @param waitMs how long the run waits after it
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Step(
    String node,
    String item,
    long at,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) long ms,
    Status status,
    List<Source> from,
    Route route,
    @Nullable String handle,
    @Nullable JsonNode output,
    @Nullable JsonNode metadata,
    @Nullable JsonNode variables,
    @Nullable Failure error,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) int retries,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) long waitMs)
    implements Entry {

  /** The status of a node's record. */
  public enum Status {
    @JsonProperty("success")
    SUCCESS,
    @JsonProperty("failed")
    FAILED,
    @JsonProperty("skipped")
    SKIPPED
  }

  /** Where a run went after a step. */
  public enum Route {
    /** Nowhere: the node was not reached. */
    @JsonProperty("none")
    NONE,
    @JsonProperty("handle")
    HANDLE,
    /** Through a loop's body once per element of the output, given as it is. */
    @JsonProperty("batches")
    BATCHES,
    /** The same, each given as a {@link LoopItem}. */
    @JsonProperty("items")
    ITEMS,
    /** The failure went to the Catch that follows. */
    @JsonProperty("catch")
    CATCH,
    /** The failure went down the branch, to a Merge that tolerates it. */
    @JsonProperty("merge")
    MERGE,
    /** The failure stopped the run. On a resume the node runs again. */
    @JsonProperty("stop")
    STOP
  }

  public static Step notReached(String node, String item, long at) {
    return new Step(
        node,
        item,
        at,
        0,
        Status.SKIPPED,
        List.of(),
        Route.NONE,
        null,
        null,
        null,
        null,
        null,
        0,
        0);
  }

  /** What the node gave out, or null for nothing. */
  public @Nullable JsonNode outputFor(JsonNode input) {
    return output != null || handle == null ? output : input;
  }

  /** What one pass of a loop's body was given. */
  public JsonNode itemPayload(JsonNode items, int index) {
    return route == Route.ITEMS
        ? LoopItem.wrap(items.path(index), index, items.size())
        : items.path(index);
  }

  public boolean loops() {
    return route == Route.ITEMS || route == Route.BATCHES;
  }
}
