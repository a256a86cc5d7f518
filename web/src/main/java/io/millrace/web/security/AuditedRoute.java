package io.millrace.web.security;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.audit.AuditLog;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Puts a request on record before it is carried out, so that no change goes without an entry, and
 * adds its outcome afterwards.
 */
final class AuditedRoute implements ContainerRequestFilter, ContainerResponseFilter {
  private static final Logger LOG = Logger.getLogger(AuditedRoute.class.getName());
  private static final String ENTRY = AuditedRoute.class.getName();

  /** What a reply says about the result. Nothing else is taken from it, so no secret is. */
  private static final List<String> TELLING =
      List.of(
          "id",
          "title",
          "name",
          "version",
          "liveVersion",
          "writable",
          "changes",
          "role",
          "disabled",
          "hook",
          "expiresAt",
          "keyId",
          "deleted");

  private final AuditLog audit;

  AuditedRoute(AuditLog audit) {
    this.audit = audit;
  }

  @Override
  public void filter(ContainerRequestContext request) {
    if (!AccessRules.onlyReads(request.getMethod())) {
      String path = request.getUriInfo().getPath();
      request.setProperty(
          ENTRY,
          audit.record(
              Callers.of(request.getSecurityContext()).name(),
              request.getMethod(),
              path.startsWith("/") ? path : "/" + path,
              Json.object()));
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (!(request.getProperty(ENTRY) instanceof Long entry)) {
      return;
    }
    ObjectNode outcome = Json.object().put("status", response.getStatus());
    if (response.getStatus() < 300 && response.getEntity() instanceof JsonNode reply) {
      TELLING.stream()
          .filter(field -> reply.path(field).isValueNode() || reply.path(field).isArray())
          .forEach(field -> outcome.set(field, reply.get(field)));
    }
    try {
      audit.complete(entry, outcome);
    } catch (RuntimeException e) {
      // The request has been carried out, and its caller must hear so.
      LOG.log(
          Level.WARNING, e, () -> "Audit entry %d lacks its outcome: %s".formatted(entry, outcome));
    }
  }
}
