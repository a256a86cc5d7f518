package io.millrace.web.security;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.audit.AuditEntry;
import io.millrace.ejb.audit.AuditFilter;
import io.millrace.ejb.audit.AuditLog;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;

/** Reads the audit log. No route changes it. */
@Path("/audit")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class AuditResource {
  @Inject private AuditLog log;

  @GET
  @RolesAllowed(Roles.ADMIN)
  public JsonNode list(@Context UriInfo uri) {
    Query query = new Query(uri);
    AuditFilter filter =
        new AuditFilter(
            query.text("actor"),
            query.text("action"),
            query.text("target"),
            query.time("since"),
            query.time("until"));
    return Query.reply(log.list(filter, query.window()).map(AuditEntry::toJson));
  }
}
