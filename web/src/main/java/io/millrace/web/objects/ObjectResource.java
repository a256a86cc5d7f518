package io.millrace.web.objects;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.ejb.objects.ObjectFilter;
import io.millrace.ejb.objects.ObjectStore;
import io.millrace.nodes.objects.ObjectDescription;
import io.millrace.nodes.objects.ObjectState;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Unaudited;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;

/** The registry's objects and their states. */
@Path("/objects")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ObjectResource {
  /** What a reply has beside the description, so that a client can send back what it got. */
  private static final List<String> READ_ONLY =
      List.of("id", "state", "additional_properties", "position", "state_updated_at");

  @Inject private ObjectStore store;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    Query query = new Query(uri);
    ObjectFilter filter =
        new ObjectFilter(
            query.text("type"), query.text("domain"), query.text("tag"), query.text("search"));
    return Query.reply(store.list(filter, query.window()));
  }

  @GET
  @Path("/{id}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@PathParam("id") String id) {
    return store.get(id);
  }

  @PUT
  @Path("/{id}")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode put(@PathParam("id") String id, JsonNode body) {
    // A state sent here by mistake is refused rather than dropped. An echo has its time with it.
    JsonNode description =
        body.has("state_updated_at") ? Json.shallowCopy(body).remove(READ_ONLY) : body;
    return store.put(id, ConfigBinder.bind(ObjectDescription.class, description));
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed(Roles.EDITOR)
  public void delete(@PathParam("id") String id) {
    store.delete(id);
  }

  @GET
  @Path("/{id}/state")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode state(@PathParam("id") String id) {
    return store.stateOf(id).toJson();
  }

  @PUT
  @Path("/{id}/state")
  @RolesAllowed(Roles.OPERATOR)
  @Unaudited
  public JsonNode report(@PathParam("id") String id, JsonNode body) {
    return store.report(id, ConfigBinder.bind(ObjectState.class, body));
  }
}
