package io.millrace.ejb.connections;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.connector.run.Trial;
import io.millrace.core.json.Json;
import io.millrace.ejb.group.Errand;
import io.millrace.ejb.group.Errands;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/** A person's tests of connections and functions, made where the links are. */
@ApplicationScoped
public class ConnectionTests implements Errand {
  @Inject private ConnectionEditor editor;
  @Inject private ConnectionRegistry registry;
  @Inject private Errands errands;

  public JsonNode connection(String id, String user) {
    return errands.onLead(this, request(id, user));
  }

  public JsonNode saved(String id, String functionId, JsonNode body, String user) {
    return errands.onLead(this, request(id, user).put("function", functionId).set("body", body));
  }

  public JsonNode unsaved(String id, JsonNode body, String user) {
    return errands.onLead(this, request(id, user).set("body", body));
  }

  public JsonNode values(String id, List<String> functionIds, String user) {
    return errands.onLead(this, request(id, user).set("values", Json.of(functionIds)));
  }

  @Override
  public String kind() {
    return "connection-test";
  }

  @Override
  public JsonNode run(JsonNode request) {
    Profile profile = editor.profile(request.path("connection").asText());
    Trial trial = new Trial(registry, profile, request.path("user").asText());
    JsonNode body = request.path("body");
    if (request.has("values")) {
      return trial.values(
          request
              .get("values")
              .valueStream()
              .distinct()
              .map(id -> valueRead(profile, id.asText()))
              .toList());
    }
    if (request.has("function")) {
      return trial.saved(function(profile, request.get("function").asText()), body);
    }
    return request.has("body") ? trial.unsaved(body) : trial.connection();
  }

  private static SavedFunction valueRead(Profile profile, String id) {
    SavedFunction function = function(profile, id);
    if (function.declared().access() != Access.READ || !function.node().endsWith(".read")) {
      throw new Refusal(
          Refusal.Kind.BAD_REQUEST, "Function '%s' does not read a device's values".formatted(id));
    }
    return function;
  }

  private static SavedFunction function(Profile profile, String id) {
    SavedFunction function = profile.functions().get(id);
    if (function == null) {
      throw Refusal.notFound("function", id);
    }
    return function;
  }

  private static ObjectNode request(String id, String user) {
    return Json.object().put("connection", id).put("user", user);
  }
}
