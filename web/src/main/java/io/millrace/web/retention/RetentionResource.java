package io.millrace.web.retention;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.retention.RetentionReport;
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

/** How long the server keeps what. */
@Path("/retention")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class RetentionResource {
  @Inject private RetentionReport report;

  @GET
  @RolesAllowed(Roles.ADMIN)
  public JsonNode settings() {
    return report.settings();
  }

  @GET
  @Path("/workflows")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode workflows(@Context UriInfo uri) {
    Query query = new Query(uri);
    return Query.reply(report.workflows(query.text("search"), query.window()));
  }
}
