package io.millrace.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Reads request bodies, up to a limit. */
@ApplicationScoped
public class Bodies {
  @Inject
  @ConfigProperty(name = "millrace.limits.body.bytes", defaultValue = "52428800")
  private int limit;

  public byte[] read(InputStream body) throws IOException {
    byte[] bytes = body.readNBytes(limit);
    if (body.read() >= 0) {
      throw new Refusal(
          Refusal.Kind.TOO_LARGE,
          "The body is larger than %d bytes (millrace.limits.body.bytes)".formatted(limit));
    }
    return bytes;
  }

  /** No body reads as an empty object. */
  public static JsonNode parse(byte[] body) {
    return body.length == 0 ? Json.object() : Json.parse(body);
  }
}
