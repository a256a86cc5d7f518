package io.millrace.core.journal;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed when a run is admitted.
 *
 * @param facts further template roots that the trigger supplies, such as {@code _webhook}
 * @param plannedAt for a schedule's firing; no two runs of a trigger have the same
 */
public record Execution(
    long id,
    long workflowId,
    int version,
    String startNodeId,
    String triggerType,
    JsonNode input,
    JsonNode facts,
    Instant createdAt,
    @Nullable Instant plannedAt) {}
