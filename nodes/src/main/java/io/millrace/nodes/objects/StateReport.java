package io.millrace.nodes.objects;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A new state of an object, beside what was known before.
 *
 * @param lastPosition where the object was last seen, which may be several states ago
 */
public record StateReport(
    String id,
    ObjectDescription object,
    ObjectState before,
    @Nullable Position lastPosition,
    ObjectState after,
    Instant at) {}
