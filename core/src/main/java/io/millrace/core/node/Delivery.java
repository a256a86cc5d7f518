package io.millrace.core.node;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one incoming edge brought.
 *
 * @param payloads one payload; none from a branch not taken; one per item from a loop that ends
 *     here
 * @param failure why the branch failed, if it did
 * @param failedNodeId the node that failed, which may lie above the edge's source
 */
public record Delivery(
    String sourceId,
    String sourceLabel,
    List<JsonNode> payloads,
    @Nullable Failure failure,
    @Nullable String failedNodeId) {}
