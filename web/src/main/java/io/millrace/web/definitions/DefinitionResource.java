package io.millrace.web.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.ejb.definitions.Applier;
import io.millrace.ejb.definitions.Change;
import io.millrace.ejb.definitions.DefinitionFiles;
import io.millrace.ejb.definitions.Folder;
import io.millrace.ejb.definitions.Report;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Callers;
import io.millrace.web.security.Unaudited;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;

/** All workflows and connections as a folder of files. */
@Path("/definitions")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class DefinitionResource {
  @Inject private DefinitionFiles files;
  @Inject private Applier applier;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode all() {
    return Json.object().set("files", Json.object().setAll(files.all()));
  }

  /** For admins alone, since its answer tells whether a guess at a secret is right. */
  @POST
  @Path("/plan")
  @Unaudited
  @RolesAllowed(Roles.ADMIN)
  public JsonNode plan(JsonNode folder) {
    return show(applier.plan(ConfigBinder.bind(Folder.class, folder)));
  }

  @POST
  @Path("/apply")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode apply(JsonNode folder, @Context SecurityContext caller) {
    return show(applier.apply(ConfigBinder.bind(Folder.class, folder), Callers.of(caller)));
  }

  private static JsonNode show(Report report) {
    ObjectNode reply = Json.shallowCopy(Json.of(report));
    ArrayNode changes = reply.putArray("changes");
    for (Change change : report.changes()) {
      changes
          .addObject()
          .put("file", change.file())
          .put("save", ConfigBinder.nameOf(change.save()))
          .put("workflowId", change.workflowId())
          .put("live", change.live() == null ? null : ConfigBinder.nameOf(change.live()));
    }
    return reply;
  }
}
