package io.millrace.web.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigSchema;
import io.millrace.core.json.Json;
import io.millrace.core.workflow.Settings;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.web.api.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** The schemas of what a document holds beside its node types' own fields. */
@Path("/workflow-schema")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class WorkflowSchemaResource {
  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get() {
    ObjectNode schemas = Json.object().set("metadata", ConfigSchema.of(WorkflowOptions.class));
    return schemas.set("settings", ConfigSchema.of(Settings.class));
  }
}
