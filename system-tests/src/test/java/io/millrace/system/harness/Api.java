package io.millrace.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The REST API, signed in. These calls must succeed; {@link #raw} is for those that may not. */
public final class Api {
  private final String url;
  private final Supplier<String> token;
  private final Set<Long> activated = ConcurrentHashMap.newKeySet();

  public Api(String url, Supplier<String> token) {
    this.url = url;
    this.token = token;
  }

  public Http raw() {
    return new Http(url + "/api/v1").withToken(token.get());
  }

  public JsonNode get(String path) {
    return raw().get(path).ok();
  }

  public JsonNode post(String path, Object body) {
    return raw().post(path, body).ok();
  }

  public JsonNode put(String path, Object body) {
    return raw().put(path, body).ok();
  }

  public JsonNode delete(String path) {
    return raw().delete(path).ok();
  }

  public Flow save(Workflow workflow) {
    return new Flow(this, post("/workflows", workflow).path("id").asLong());
  }

  /** Saves a connection under a new id, which is also its name, and gives that id. */
  public String connection(Object document) {
    ObjectNode connection = (ObjectNode) Fixtures.tree(document).deepCopy();
    String id = Fixtures.unique(connection.path("type").asText());
    put("/connections/" + id, connection.put("name", id));
    return id;
  }

  public Execution execution(long id) {
    return new Execution(get("/executions/" + id));
  }

  /** Waits until an execution has the status. */
  public Execution awaitExecution(long id, String status) {
    return Eventually.eventually(() -> execution(id), run -> run.status().equals(status));
  }

  void activate(long workflow) {
    post("/workflows/" + workflow + "/activate", "{}");
    activated.add(workflow);
  }

  void pauseWhatItActivated() {
    // The test may have deleted the workflow, so any reply will do.
    activated.forEach(workflow -> raw().post("/workflows/" + workflow + "/pause", "{}"));
  }
}
