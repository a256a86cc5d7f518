package io.millrace.web.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.credentials.Credentials;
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

/** What an editor needs to pick a credential, and nothing of its content. */
@Path("/credential-names")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class CredentialNameResource {
  @Inject private Credentials credentials;

  @GET
  @RolesAllowed(Roles.EDITOR)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(
        credentials
            .list(new Query(uri).window(Query.MAX_LIMIT))
            .map(CredentialNameResource::named));
  }

  private static JsonNode named(JsonNode credential) {
    String id = credential.path("id").asText();
    return Json.object()
        .put("id", id)
        .put("name", credential.path("name").asText(id))
        .put("type", credential.path("type").asText());
  }
}
