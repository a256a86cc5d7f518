package io.millrace.system.harness;

import com.fasterxml.jackson.databind.JsonNode;

/** A saved workflow. */
public record Flow(Api api, long id) {
  public String path() {
    return "/workflows/" + id;
  }

  public Execution run() {
    return run("{}");
  }

  /** Runs it from its manual trigger and waits for the end, whatever that is. */
  public Execution run(Object payload) {
    return new Execution(api.post(path() + "/run?wait=true", payload));
  }

  /** Starts a run without waiting, and gives the execution's id. */
  public long start(Object payload) {
    return api.post(path() + "/run", payload).path("id").asLong();
  }

  public Flow activate() {
    api.activate(id);
    return this;
  }

  public void pause() {
    api.post(path() + "/pause", "{}");
  }

  /** The page {items, total} for a query such as "status=failed", which may be empty. */
  public JsonNode executions(String query) {
    return api.get("/executions?workflow=" + id + (query.isEmpty() ? "" : "&" + query));
  }

  /** Waits for an execution with the status, and gives the newest. */
  public Execution awaitExecution(String status) {
    JsonNode page =
        Eventually.eventually(
            () -> executions("limit=1&status=" + status), found -> !found.path("items").isEmpty());
    return api.execution(page.at("/items/0/id").asLong());
  }
}
