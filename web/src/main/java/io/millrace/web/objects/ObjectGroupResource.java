package io.millrace.web.objects;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.objects.ObjectStore;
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

/** The types, domains and tags that objects have. */
@Path("/object-groups")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ObjectGroupResource {
  @Inject private ObjectStore store;

  @GET
  @Path("/types")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode types(@Context UriInfo uri) {
    return list(ObjectStore.Grouping.TYPE, uri);
  }

  @GET
  @Path("/domains")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode domains(@Context UriInfo uri) {
    return list(ObjectStore.Grouping.DOMAIN, uri);
  }

  @GET
  @Path("/tags")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode tags(@Context UriInfo uri) {
    return list(ObjectStore.Grouping.TAG, uri);
  }

  private JsonNode list(ObjectStore.Grouping grouping, UriInfo uri) {
    return Query.reply(new Query(uri).window().of(store.groups(grouping)).map(Json::of));
  }
}
