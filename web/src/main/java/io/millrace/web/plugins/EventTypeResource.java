package io.millrace.web.plugins;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.plugins.Plugins;
import io.millrace.plugin.EventType;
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
import java.util.List;

/** The events that plugins have registered. */
@Path("/event-types")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class EventTypeResource {
  @Inject private Plugins plugins;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    List<EventType> all = plugins.registrations().events();
    return Query.reply(new Query(uri).window(all.size()).of(all).map(EventTypeResource::toJson));
  }

  private static JsonNode toJson(EventType type) {
    return Json.object()
        .put("identifier", type.identifier())
        .put("name", type.name())
        .put("description", type.description())
        .put("group", type.group());
  }
}
