package io.millrace.web.instances;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import io.millrace.ejb.group.Member;
import io.millrace.ejb.group.Membership;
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

/** The instances that work on this database. */
@Path("/instances")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class InstanceResource {
  @Inject private Membership membership;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(new Query(uri).window().of(membership.all()).map(this::describe));
  }

  private JsonNode describe(Member member) {
    return Json.object()
        .put("name", member.name())
        .put("epoch", member.epoch())
        .put("leads", member.leads())
        .put("answering", member.epoch() == membership.epoch())
        .put("joinedAt", Times.text(member.joinedAt()))
        .put("leaseExpiresAt", Times.text(member.expiresAt()));
  }
}
