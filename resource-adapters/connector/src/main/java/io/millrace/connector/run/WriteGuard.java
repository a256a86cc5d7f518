package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stands between one write and the wire. */
final class WriteGuard {
  private static final Logger LOG = Logger.getLogger(WriteGuard.class.getName());

  private final Profile profile;
  private final SavedFunction function;
  private final Caller caller;
  private final Connections connections;
  private final WriteAudit audit;
  private WriteAudit.@Nullable Entry audited;

  WriteGuard(
      Profile profile,
      SavedFunction function,
      Caller caller,
      Connections connections,
      WriteAudit audit) {
    this.profile = profile;
    this.function = function;
    this.caller = caller;
    this.connections = connections;
    this.audit = audit;
  }

  static void requireWritable(Profile profile) {
    if (!profile.writable()) {
      String message = profile.label() + " is read-only; an admin can mark it writable";
      throw new NodeFailure(ErrorCode.PERMISSION_ERROR, message).certain();
    }
  }

  void beforeSending(JsonNode targetAndValue) {
    requireUnchanged();
    ObjectNode write =
        Json.object().put("connectionId", profile.id()).put("functionId", function.id());
    write.setAll(Json.shallowCopy(targetAndValue));
    // The audit comes first, since its wait must count towards the run's age.
    if (function.declared().access() == Access.MACHINE_WRITE) {
      audit(write.deepCopy());
    }
    caller.node().ifPresent(node -> node.beginWrite(write));
  }

  /** A fault here must not fail the node, whose retry would then send the write again. */
  void ended(@Nullable Failure failure) {
    try {
      if (audited != null) {
        audited.ended(failure);
      }
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "The outcome of a write did not reach the audit log", e);
    }
  }

  /** An admin may have locked the connection or narrowed the bounds while this write waited. */
  private void requireUnchanged() {
    Profile now = connections.require(profile.id());
    requireWritable(now);
    SavedFunction saved =
        function.id().equals(SavedFunction.UNSAVED) ? function : now.functions().get(function.id());
    if (profile.device().isRetired() || saved == null || !saved.doesTheSameAs(function)) {
      throw new NodeFailure(
              ErrorCode.EXECUTION_ERROR,
              "it was changed while this write waited, so nothing was sent")
          .certain();
    }
  }

  private void audit(ObjectNode details) {
    caller
        .node()
        .ifPresent(
            node ->
                details
                    .put("nodeId", node.nodeId())
                    .set("executionId", node.execution().get("id")));
    try {
      audited = audit.sending(caller.actor(), profile.id(), details);
    } catch (RuntimeException failed) {
      throw new NodeFailure(
              ErrorCode.EXECUTION_ERROR,
              "the audit log cannot be written, so nothing was sent",
              failed)
          .certain();
    }
  }
}
