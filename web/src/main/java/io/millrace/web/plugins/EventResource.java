package io.millrace.web.plugins;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.events.Events;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Unaudited;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where other applications post events. */
@Path("/events")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class EventResource {
  @Inject private Events events;

  @POST
  @Unaudited
  @Path("/{identifier}")
  @RolesAllowed(Roles.OPERATOR)
  public Response post(
      @PathParam("identifier") String identifier,
      @HeaderParam("Idempotency-Key") @Nullable String key,
      JsonNode payload) {
    List<Long> started =
        events.post(identifier, payload, key == null || key.isBlank() ? null : key);
    JsonNode reply = Json.object().set("executions", Json.of(started));
    return Response.accepted(reply).build();
  }
}
