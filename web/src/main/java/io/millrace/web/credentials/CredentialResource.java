package io.millrace.web.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.ejb.credentials.AccessLog;
import io.millrace.ejb.credentials.Credentials;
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

/** Named credentials, whose secrets can be written and not read. */
@Path("/credentials")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class CredentialResource {
  @Inject private Credentials credentials;
  @Inject private AccessLog accessLog;

  @GET
  @RolesAllowed(Roles.ADMIN)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(credentials.list(new Query(uri).window()));
  }

  @GET
  @Path("/{id}")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode get(@PathParam("id") String id) {
    return credentials.get(id);
  }

  @PUT
  @Path("/{id}")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode put(
      @PathParam("id") String id, JsonNode document, @Context SecurityContext caller) {
    return credentials.put(id, document, caller.getUserPrincipal().getName());
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed(Roles.ADMIN)
  public void delete(@PathParam("id") String id) {
    credentials.delete(id);
  }

  @GET
  @Path("/{id}/accesses")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode accesses(@PathParam("id") String id, @Context UriInfo uri) {
    return Query.reply(accessLog.list(id, new Query(uri).window()));
  }
}
