package io.millrace.ejb.drafts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.group.Errand;
import io.millrace.ejb.group.Errands;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Role;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Has drafts run where the device links are, since their reads are real. */
@ApplicationScoped
public class Simulations implements Errand {
  @Inject private Drafts drafts;
  @Inject private Errands errands;

  public JsonNode simulate(JsonNode body, Actor author) {
    return errands.onLead(this, request(body, author));
  }

  public JsonNode runNode(JsonNode body, Actor author) {
    return errands.onLead(this, request(body, author).put("oneNode", true));
  }

  @Override
  public String kind() {
    return "simulation";
  }

  @Override
  public JsonNode run(JsonNode request) {
    Actor author =
        new Actor(request.path("user").asText(), Role.valueOf(request.path("role").asText()));
    JsonNode body = request.path("body");
    return request.has("oneNode") ? drafts.runNode(body, author) : drafts.simulate(body, author);
  }

  private static ObjectNode request(JsonNode body, Actor author) {
    return Json.object()
        .put("user", author.name())
        .put("role", author.role().name())
        .set("body", body);
  }
}
