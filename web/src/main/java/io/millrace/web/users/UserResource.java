package io.millrace.web.users;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.ejb.users.Account;
import io.millrace.ejb.users.AccountChange;
import io.millrace.ejb.users.Accounts;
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
import jakarta.ws.rs.core.UriInfo;
import java.util.List;

/** The users, as an admin manages them. */
@Path("/users")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class UserResource {
  /** What a reply says beside the fields that can be set, so that one can be sent back as it is. */
  private static final List<String> READ_ONLY = List.of("name", "signIn", "createdAt");

  @Inject private Accounts accounts;

  @GET
  @RolesAllowed(Roles.ADMIN)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(accounts.list(new Query(uri).window()).map(Account::toJson));
  }

  @GET
  @Path("/{name}")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode get(@PathParam("name") String name) {
    return accounts.get(name).toJson();
  }

  @PUT
  @Path("/{name}")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode save(@PathParam("name") String name, JsonNode body) {
    JsonNode change = body.isObject() ? Json.shallowCopy(body).remove(READ_ONLY) : body;
    return accounts.save(name, ConfigBinder.bind(AccountChange.class, change)).toJson();
  }

  @DELETE
  @Path("/{name}")
  @RolesAllowed(Roles.ADMIN)
  public void delete(@PathParam("name") String name) {
    accounts.delete(name);
  }
}
