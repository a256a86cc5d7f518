package io.millrace.web.connections;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.points.PointList;
import io.millrace.connector.pool.Health;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import io.millrace.ejb.connections.ConnectionEditor;
import io.millrace.ejb.connections.ConnectionEntity;
import io.millrace.ejb.connections.ConnectionTests;
import io.millrace.ejb.connections.SavedConnection;
import io.millrace.ejb.support.Refusal;
import io.millrace.web.api.Bodies;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Unaudited;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Connections, with their health, tests and point lists. */
@Path("/connections")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ConnectionResource {
  @Inject private ConnectionEditor editor;
  @Inject private ConnectionRegistry registry;
  @Inject private Bodies bodies;
  @Inject private ConnectionTests tests;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    Query query = new Query(uri);
    String type = query.text("type");
    List<SavedConnection> found =
        editor.all().stream()
            .filter(one -> type == null || type.equals(one.masked().path("type").asText()))
            .toList();
    return Query.reply(query.window(found.size()).of(found).map(this::detail));
  }

  @GET
  @Path("/{id}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@PathParam("id") String id) {
    return detail(editor.get(id));
  }

  @PUT
  @Path("/{id}")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode put(
      @PathParam("id") String id, JsonNode document, @Context SecurityContext caller) {
    return detail(editor.save(id, document, nameOf(caller)));
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed(Roles.ADMIN)
  public void delete(@PathParam("id") String id) {
    editor.delete(id);
  }

  @GET
  @Path("/{id}/health")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode health(@PathParam("id") String id) {
    return Json.of(registry.health(editor.profile(id)));
  }

  @POST
  @Path("/{id}/test")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode test(@PathParam("id") String id, @Context SecurityContext caller) {
    return tests.connection(id, nameOf(caller));
  }

  /** An editor could do the same from a workflow, under the same guards. */
  @POST
  @Path("/{id}/functions/{function}/test")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode testSaved(
      @PathParam("id") String id,
      @PathParam("function") String functionId,
      JsonNode body,
      @Context SecurityContext caller) {
    return tests.saved(id, functionId, body, nameOf(caller));
  }

  /** Only a device's values: other reads, such as of a file, take an editor's test. */
  @GET
  @Path("/{id}/values")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode values(
      @PathParam("id") String id, @Context UriInfo uri, @Context SecurityContext caller) {
    return tests.values(
        id, uri.getQueryParameters().getOrDefault("function", List.of()), nameOf(caller));
  }

  /** It can name any target, as only an admin may. */
  @POST
  @Path("/{id}/functions/test")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode testUnsaved(
      @PathParam("id") String id, JsonNode body, @Context SecurityContext caller) {
    return tests.unsaved(id, body, nameOf(caller));
  }

  @POST
  @Path("/{id}/points/preview")
  @Unaudited
  @RolesAllowed(Roles.ADMIN)
  public JsonNode previewPoints(@PathParam("id") String id, InputStream file, @Context UriInfo uri)
      throws IOException {
    return Json.of(points(id, file, uri));
  }

  /** Adds all rows, or none. */
  @POST
  @Path("/{id}/points/import")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode importPoints(
      @PathParam("id") String id,
      InputStream file,
      @Context UriInfo uri,
      @Context SecurityContext caller)
      throws IOException {
    PointList points = points(id, file, uri);
    editor.addFunctions(id, points.functions(), nameOf(caller));
    return Json.of(points);
  }

  private PointList points(String id, InputStream file, UriInfo uri) throws IOException {
    return PointList.read(
        bodies.read(file), charset(new Query(uri).text("encoding")), editor.profile(id));
  }

  private static @Nullable Charset charset(@Nullable String name) {
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new Refusal(
          Refusal.Kind.BAD_REQUEST,
          "The parameter 'encoding' must name a character set, such as windows-1250");
    }
  }

  private static String nameOf(SecurityContext caller) {
    return caller.getUserPrincipal().getName();
  }

  private JsonNode detail(SavedConnection connection) {
    ConnectionEntity stored = connection.stored();
    ObjectNode reply = Json.object().put("id", stored.id());
    reply.setAll(connection.masked());
    reply.put("updatedAt", Times.text(stored.updatedAt())).put("updatedBy", stored.updatedBy());
    if (connection.fault() != null) {
      reply.put("fault", connection.fault());
    }
    return reply.set(
        "health", Json.of(registry.find(stored.id()).map(registry::health).orElse(Health.UNUSED)));
  }
}
