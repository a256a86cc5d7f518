package io.millrace.web.openapi;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.web.security.AccessRules;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method of a JAX-RS resource, as an OpenAPI operation. */
record ResourceRoute(String verb, String path, Method method) {

  static Stream<ResourceRoute> allOf(Class<?> resource) {
    return Stream.of(resource.getMethods())
        .flatMap(
            method ->
                Stream.of(method.getAnnotations())
                    .flatMap(
                        annotation ->
                            Stream.ofNullable(
                                annotation.annotationType().getAnnotation(HttpMethod.class)))
                    .map(
                        verb -> new ResourceRoute(verb.value(), pathOf(resource, method), method)));
  }

  private static String pathOf(Class<?> resource, Method method) {
    return Stream.of(resource.getAnnotation(Path.class), method.getAnnotation(Path.class))
        .filter(Objects::nonNull)
        .map(Path::value)
        .collect(Collectors.joining("/", "/", ""))
        .replaceAll("/+", "/");
  }

  ObjectNode describe(RouteNote note) {
    String resource = method.getDeclaringClass().getSimpleName().replaceFirst("Resource$", "");
    String role = AccessRules.leastRole(method).key();
    ObjectNode operation =
        Json.object()
            .put("operationId", method.getName() + resource)
            .put("summary", requireNonNullElse(note.summary(), verb + " " + path))
            .put("description", "Needs the role " + role + ".")
            .put("x-role", role);
    operation.putArray("tags").add(path.split("/", -1)[1]);
    if (note.basic()) {
      ArrayNode ways = operation.putArray("security");
      Stream.of("password", "token").forEach(way -> ways.addObject().putArray(way));
    }
    operation.set("parameters", parameters(note));
    if (takes(InputStream.class)) {
      operation.set("requestBody", content(MediaType.APPLICATION_OCTET_STREAM, null));
    } else if (takes(JsonNode.class)) {
      operation.set("requestBody", content(MediaType.APPLICATION_JSON, note.body()));
    }
    return operation.set("responses", responses(note));
  }

  private ArrayNode parameters(RouteNote note) {
    ArrayNode parameters = Json.array();
    for (Parameter parameter : method.getParameters()) {
      PathParam named = parameter.getAnnotation(PathParam.class);
      if (named != null) {
        RouteNote.Kind kind =
            parameter.getType() == String.class ? RouteNote.Kind.TEXT : RouteNote.Kind.INTEGER;
        parameters.add(parameter(named.value(), "path", kind).put("required", true));
      }
    }
    note.query().forEach((name, kind) -> parameters.add(parameter(name, "query", kind)));
    if (note.list()) {
      Stream.of("limit", "offset")
          .forEach(name -> parameters.add(parameter(name, "query", RouteNote.Kind.INTEGER)));
    }
    return parameters;
  }

  private ObjectNode responses(RouteNote note) {
    ObjectNode responses = Json.object();
    if (method.getReturnType() == void.class && !takes(AsyncResponse.class)) {
      responses.putObject("204").put("description", "Done");
    } else {
      for (int status : note.statuses().isEmpty() ? List.of(200) : note.statuses()) {
        responses.set(
            Integer.toString(status),
            content(MediaType.APPLICATION_JSON, note.list() ? "List" : null)
                .put("description", Response.Status.fromStatusCode(status).getReasonPhrase()));
      }
    }
    responses.putObject("default").put("$ref", "#/components/responses/Problem");
    return responses;
  }

  private boolean takes(Class<?> type) {
    return List.of(method.getParameterTypes()).contains(type);
  }

  private static ObjectNode parameter(String name, String place, RouteNote.Kind kind) {
    return Json.object().put("name", name).put("in", place).set("schema", kind.schema());
  }

  private static ObjectNode content(String mediaType, @Nullable String schemaName) {
    ObjectNode holder = Json.object();
    ObjectNode schema = holder.putObject("content").putObject(mediaType).putObject("schema");
    if (schemaName != null) {
      schema.put("$ref", "#/components/schemas/" + schemaName);
    }
    return holder;
  }
}
