package io.millrace.web.buffers;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.buffers.Buffers;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import io.millrace.web.executions.ExecutionReplies;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;

/** What a workflow's Buffers hold. */
@Path("/workflows/{id}/buffers")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class BufferResource {
  @Inject private Buffers buffers;
  @Inject private ExecutionReplies replies;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@PathParam("id") long id, @Context UriInfo uri) {
    return Query.reply(new Query(uri).window().of(buffers.list(id)));
  }

  @GET
  @Path("/{nodeId}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@PathParam("id") long id, @PathParam("nodeId") String nodeId) {
    return buffers.get(id, nodeId);
  }

  @POST
  @Path("/{nodeId}/flush")
  @RolesAllowed(Roles.OPERATOR)
  public void flush(
      @PathParam("id") long id,
      @PathParam("nodeId") String nodeId,
      @Context UriInfo uri,
      @Suspended AsyncResponse response) {
    replies.start(buffers.flush(id, nodeId), new Query(uri), response);
  }

  @POST
  @Path("/{nodeId}/clear")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode clear(@PathParam("id") long id, @PathParam("nodeId") String nodeId) {
    return buffers.clear(id, nodeId);
  }

  @DELETE
  @Path("/{nodeId}")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode delete(@PathParam("id") long id, @PathParam("nodeId") String nodeId) {
    return buffers.clear(id, nodeId);
  }
}
