package io.millrace.web.jms;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.jms.DeadLetter;
import io.millrace.ejb.jms.DeadLetters;
import io.millrace.ejb.jms.MessageRouter;
import io.millrace.ejb.support.Refusal;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;

/** JMS messages that no trigger wanted, or that one could not read. */
@Path("/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class DeadLetterResource {
  @Inject private DeadLetters letters;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(letters.list(new Query(uri).window()).map(DeadLetter.Summary::toJson));
  }

  @GET
  @Path("/{id}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@PathParam("id") long id) {
    return letters.get(id).toJson();
  }

  @POST
  @Path("/{id}/retry")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode retry(@PathParam("id") long id) {
    MessageRouter.Routed routed = letters.retry(id);
    String objection = routed.objection();
    if (objection != null) {
      throw Refusal.conflict(objection);
    }
    return Json.object().set("executions", Json.of(routed.executions()));
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed(Roles.OPERATOR)
  public void delete(@PathParam("id") long id) {
    letters.delete(id);
  }
}
