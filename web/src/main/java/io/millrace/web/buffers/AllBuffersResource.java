package io.millrace.web.buffers;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.buffers.Buffers;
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

/** The Buffers that are in use, across workflows. */
@Path("/buffers")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class AllBuffersResource {
  @Inject private Buffers buffers;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(new Query(uri).window().of(buffers.inUse()));
  }
}
