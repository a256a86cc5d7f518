package io.millrace.ejb.connections;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.run.WriteAudit;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.json.Json;
import io.millrace.ejb.audit.AuditLog;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Puts writes to machines into the audit log. */
@ApplicationScoped
public class DeviceWriteAudit implements WriteAudit {
  @Inject private AuditLog log;

  @Override
  public WriteAudit.Entry sending(String actor, String connectionId, ObjectNode details) {
    long id =
        log.record(
            actor,
            "device.write",
            "/connections/" + connectionId,
            Json.shallowCopy(details).put("outcome", "unknown"));
    return failure -> log.complete(id, outcome(failure));
  }

  private static ObjectNode outcome(@Nullable Failure failure) {
    if (failure == null) {
      return Json.object().put("outcome", "confirmed");
    }
    return Json.object()
        .put("outcome", failure.code() == ErrorCode.OUTCOME_UNKNOWN ? "unknown" : "failed")
        .set("error", failure.packet().get("error"));
  }
}
