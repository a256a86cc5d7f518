package io.millrace.ejb.audit;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which entries of the audit log are wanted. What is null does not narrow them. */
public record AuditFilter(
    @Nullable String actor,
    @Nullable String action,
    @Nullable String target,
    @Nullable Instant since,
    @Nullable Instant until) {

  /** Each JPQL condition that applies, without its right side, and the value for that. */
  Map<String, Object> conditions() {
    Map<String, Object> conditions = new LinkedHashMap<>();
    Optional.ofNullable(actor).ifPresent(value -> conditions.put("e.actor =", value));
    Optional.ofNullable(action).ifPresent(value -> conditions.put("e.action =", value));
    Optional.ofNullable(target).ifPresent(value -> conditions.put("e.target =", value));
    Optional.ofNullable(since).ifPresent(value -> conditions.put("e.at >=", value));
    Optional.ofNullable(until).ifPresent(value -> conditions.put("e.at <", value));
    return conditions;
  }
}
