package io.millrace.nodes.http;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.millrace.core.node.Effect;

/** A request's method, with what it does to the other side. */
public enum HttpMethod {
  @JsonProperty("GET")
  @JsonAlias("get")
  GET(Effect.READS),
  @JsonProperty("HEAD")
  @JsonAlias("head")
  HEAD(Effect.READS),
  @JsonProperty("POST")
  @JsonAlias("post")
  POST(Effect.UNREPEATABLE_WRITE),
  @JsonProperty("PUT")
  @JsonAlias("put")
  PUT(Effect.REPEATABLE_WRITE),
  @JsonProperty("PATCH")
  @JsonAlias("patch")
  PATCH(Effect.UNREPEATABLE_WRITE),
  @JsonProperty("DELETE")
  @JsonAlias("delete")
  DELETE(Effect.REPEATABLE_WRITE);

  private final Effect effect;

  HttpMethod(Effect effect) {
    this.effect = effect;
  }

  Effect effect() {
    return effect;
  }

  boolean writes() {
    return effect.writes();
  }
}
