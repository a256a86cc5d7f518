package io.millrace.web.connections;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.profile.ProtocolCatalog;
import io.millrace.connector.profile.ProtocolDefinition;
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

/** The connection types that this server has an adapter for. */
@Path("/connection-types")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ConnectionTypeResource {
  @Inject private ProtocolCatalog catalog;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    List<ProtocolDefinition> types = catalog.all();
    return Query.reply(
        new Query(uri).window(types.size()).of(types).map(ProtocolDefinition::describe));
  }
}
