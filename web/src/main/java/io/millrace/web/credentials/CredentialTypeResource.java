package io.millrace.web.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigSchema;
import io.millrace.core.json.Json;
import io.millrace.nodes.credential.CredentialType;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;

/** What each type of credential holds, for a form to be built from. */
@Path("/credential-types")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class CredentialTypeResource {
  @GET
  @RolesAllowed(Roles.ADMIN)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(
        new Query(uri)
            .window()
            .of(List.of(CredentialType.values()))
            .map(CredentialTypeResource::describe));
  }

  private static JsonNode describe(CredentialType type) {
    return Json.object()
        .put("type", type.toString())
        .put("needsAllowedHosts", type.needsAllowedHosts())
        .set("schema", ConfigSchema.of(type.configType()));
  }
}
