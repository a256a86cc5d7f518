package io.millrace.web.security;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.group.Membership;
import io.millrace.web.api.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** The key under which secrets are stored. */
@Path("/secret-key")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class SecretKeyResource {
  @Inject private Membership membership;

  @POST
  @Path("/rotate")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode rotate() {
    return Json.of(membership.rotateKey());
  }
}
