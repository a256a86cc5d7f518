package io.millrace.web.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.workflows.Examples;
import io.millrace.ejb.workflows.Requirements;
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

/** Workflows to start from. */
@Path("/examples")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ExampleResource {
  @Inject private Requirements requirements;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(new Query(uri).window().of(Examples.all()).map(this::describe));
  }

  private JsonNode describe(Examples.Example example) {
    ObjectNode requires = requirements.of(example.document());
    for (JsonNode connection : requires.path("connections")) {
      ((ObjectNode) connection)
          .set("document", example.connections().get(connection.path("id").asText()));
    }
    ObjectNode described =
        Json.object()
            .put("id", example.id())
            .put("title", example.document().path("title").asText())
            .put("description", example.description());
    described.set("requires", requires);
    return described.set("document", example.document());
  }
}
