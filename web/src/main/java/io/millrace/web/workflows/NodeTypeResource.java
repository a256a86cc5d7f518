package io.millrace.web.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeDefinition;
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
import java.util.List;

/** The node types that this server knows, plugins' too. */
@Path("/node-types")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class NodeTypeResource {
  @Inject private NodeCatalog catalog;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    List<NodeDefinition<?>> types = catalog.all();
    return Query.reply(new Query(uri).window(types.size()).of(types).map(NodeDefinition::describe));
  }
}
