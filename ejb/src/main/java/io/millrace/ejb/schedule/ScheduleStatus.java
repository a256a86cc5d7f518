package io.millrace.ejb.schedule;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How a schedule is doing, as the API shows it. The counts are the lead's, since it started. */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record ScheduleStatus(
    long workflowId,
    String nodeId,
    String state,
    String overlap,
    @Nullable Instant nextFiring,
    @Nullable Instant lastFiring,
    long latenessMs,
    long maxLatenessMs,
    long started,
    long skipped,
    long missed,
    int running,
    int queued,
    @Nullable String error) {}
