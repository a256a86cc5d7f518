package io.millrace.web.plugins;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.models.ModelCatalog;
import io.millrace.ejb.plugins.Model;
import io.millrace.plugin.ModelFields;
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

/** The models that a Data Model node can query. */
@Path("/models")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ModelResource {
  @Inject private ModelCatalog catalog;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    List<Model> all = catalog.all().stream().map(ModelCatalog.Stored::model).toList();
    return Query.reply(new Query(uri).window(all.size()).of(all).map(ModelResource::toJson));
  }

  private static JsonNode toJson(Model model) {
    return Json.object()
        .put("alias", model.alias())
        .put("class", model.type().getName())
        .setAll(toJson(model.fields()));
  }

  private static ObjectNode toJson(ModelFields listed) {
    ObjectNode json = Json.object().set("fields", Json.of(listed.fields()));
    ObjectNode relations = json.putObject("relations");
    listed.relations().forEach((name, related) -> relations.set(name, toJson(related)));
    return json;
  }
}
