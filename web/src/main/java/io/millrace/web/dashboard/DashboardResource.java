package io.millrace.web.dashboard;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.counts.Dashboard;
import io.millrace.ejb.counts.Span;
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
import java.time.Instant;

/** Runs and failures over time, and the runs that are still open. */
@Path("/dashboard")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class DashboardResource {
  @Inject private Dashboard dashboard;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@Context UriInfo uri) {
    Query query = new Query(uri);
    Span span = requireNonNullElse(query.choice("span", Span.class), Span.DAY);
    return dashboard.of(span, query.number("workflow"), Instant.now());
  }
}
