package io.millrace.web.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.profile.ConnectionDocument;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.ConfigSchema;
import io.millrace.core.json.Json;
import io.millrace.core.simulation.Evaluator;
import io.millrace.core.simulation.Sample;
import io.millrace.core.simulation.Simulator;
import io.millrace.core.workflow.WorkflowOptions;
import io.millrace.ejb.drafts.Drafts;
import io.millrace.ejb.support.Packed;
import io.millrace.web.api.Api;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** Describes the API. Its routes are found among the resources, so none can be left out. */
@WebServlet("/openapi")
public class OpenApiServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject private transient BeanManager beans;

  private byte[] description = new byte[0];

  @Override
  public void init() {
    ObjectNode document = (ObjectNode) read("base.json");
    String root = getServletContext().getContextPath();
    document.putArray("servers").addObject().put("url", root.isEmpty() ? "/" : root);
    addRoutes(document.withObjectProperty("paths"));
    addSchemas(document.withObjectProperty("components").withObjectProperty("schemas"));
    description = Json.bytes(document);
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("application/json");
    response.getOutputStream().write(description);
  }

  private void addRoutes(ObjectNode paths) {
    String prefix = Api.class.getAnnotation(ApplicationPath.class).value();
    JsonNode notes = read("notes.json");
    beans.getBeans(Object.class, Any.Literal.INSTANCE).stream()
        .<Class<?>>map(Bean::getBeanClass)
        .filter(
            type ->
                type.isAnnotationPresent(Path.class)
                    && type.getName().startsWith("io.millrace.web."))
        .distinct()
        .flatMap(ResourceRoute::allOf)
        .sorted(Comparator.comparing(ResourceRoute::path).thenComparing(ResourceRoute::verb))
        .forEach(
            route -> {
              RouteNote note =
                  ConfigBinder.bindKnown(
                      RouteNote.class, notes.path(route.verb() + " " + route.path()));
              paths
                  .withObjectProperty(prefix + route.path())
                  .set(route.verb().toLowerCase(Locale.ROOT), route.describe(note));
            });
  }

  /** From the records that the bodies are read into. */
  private static void addSchemas(ObjectNode schemas) {
    schemas.set("WorkflowMetadata", ConfigSchema.of(WorkflowOptions.class));
    schemas.set("Connection", ConfigSchema.of(ConnectionDocument.class));
    schemas.set("Draft", ConfigSchema.of(Drafts.Subject.class));
    schemas.set("Simulation", allOf(Drafts.Subject.class, Simulator.Request.class));
    schemas.set("NodeRun", allOf(Drafts.Subject.class, Drafts.OneNode.class, Sample.class));
    schemas.set("Evaluation", allOf(Evaluator.Source.class, Sample.class));
  }

  private static JsonNode allOf(Class<?>... parts) {
    return Json.object()
        .set("allOf", Json.array().addAll(Stream.of(parts).map(ConfigSchema::of).toList()));
  }

  private static JsonNode read(String name) {
    return Packed.json(OpenApiServlet.class, name);
  }
}
