package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request with all its templates filled in. */
public record HttpCall(HttpMethod method, Url url, List<Header> headers, @Nullable Body body) {
  /** What is sent, and how the journal shows it. */
  public record Body(String contentType, ByteBuffer content, JsonNode shown) {
    static Body of(String contentType, byte[] content, JsonNode shown) {
      return new Body(contentType, ByteBuffer.wrap(content), shown);
    }

    public static Body form(JsonNode fields) {
      List<String> pairs = new ArrayList<>();
      fields.forEachEntry(
          (name, value) -> pairs.add(Url.encode(name) + "=" + Url.encode(Json.text(value))));
      return of(
          "application/x-www-form-urlencoded", String.join("&", pairs).getBytes(UTF_8), fields);
    }

    byte[] bytes() {
      byte[] bytes = new byte[content.remaining()];
      content.duplicate().get(bytes);
      return bytes;
    }
  }

  public HttpCall to(Url other) {
    return new HttpCall(method, other, headers, body);
  }

  /** With these headers in place of any of the same name. */
  public HttpCall with(List<Header> more) {
    return new HttpCall(method, url, Header.override(headers, more), body);
  }

  ObjectNode describe() {
    return Json.object().put("url", url.toString()).put("method", method.name());
  }

  ObjectNode describeWithBody() {
    return describe().set("body", body == null ? Json.NULL : body.shown());
  }

  /** Leaves out the path and query, in which some services keep a token. */
  @Override
  public String toString() {
    return method + " " + url.origin();
  }
}
