package io.millrace.web.mail;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.mail.StoredLayouts;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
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
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;

/** The layouts that mail nodes share. */
@Path("/message-layouts")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class MessageLayoutResource {
  @Inject private StoredLayouts layouts;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(layouts.list(new Query(uri).window()));
  }

  @GET
  @Path("/{id}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@PathParam("id") String id) {
    return layouts.get(id);
  }

  @PUT
  @Path("/{id}")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode put(
      @PathParam("id") String id, JsonNode document, @Context SecurityContext caller) {
    return layouts.put(id, document, caller.getUserPrincipal().getName());
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed(Roles.EDITOR)
  public void delete(@PathParam("id") String id) {
    layouts.delete(id);
  }
}
