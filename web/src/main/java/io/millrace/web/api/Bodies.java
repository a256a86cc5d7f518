package io.millrace.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.BoundedJson;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Reads request bodies, up to a limit. */
@ApplicationScoped
public class Bodies {
  /** Every thread of the server may hold a body of this size at once. */
  private static final int SMALL = 64 * 1024;

  /**
   * A body of short values takes this many times the memory of one as long that is a single text.
   */
  private static final int GROWTH = 8;

  @Inject
  @ConfigProperty(name = BoundedJson.DEPTH_SETTING, defaultValue = "200")
  private int depth;

  @Inject
  @ConfigProperty(name = BoundedJson.VALUES_SETTING, defaultValue = "1200000")
  private long values;

  @Inject private BodyBudget budget;
  @Inject private BodyLease lease;
  @Inject private HttpServletRequest currentRequest;

  public byte[] read(InputStream body) throws IOException {
    return read(body, currentRequest.getContentLengthLong());
  }

  public byte[] read(HttpServletRequest request) throws IOException {
    return read(request.getInputStream(), request.getContentLengthLong());
  }

  /** No body reads as an empty object. */
  public JsonNode parse(byte[] body) {
    try {
      return body.length == 0 ? Json.object() : new BoundedJson(depth, values).parse(body);
    } catch (BoundedJson.TooLargeException e) {
      throw new Refusal(Refusal.Kind.TOO_LARGE, String.valueOf(e.getMessage()));
    }
  }

  private byte[] read(InputStream body, long announced) throws IOException {
    if (announced < 0) {
      return readUnannounced(body);
    }
    budget.requireFits(announced);
    if (announced > SMALL) {
      lease.hold(shareOf(announced));
    }
    byte[] bytes = new byte[(int) announced];
    if (body.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      throw new Refusal(Refusal.Kind.BAD_REQUEST, "The body is shorter than its Content-Length");
    }
    return bytes;
  }

  private byte[] readUnannounced(InputStream body) throws IOException {
    byte[] bytes = body.readNBytes(SMALL);
    if (bytes.length == SMALL) {
      lease.hold(budget.limit());
      bytes =
          new SequenceInputStream(new ByteArrayInputStream(bytes), body)
              .readNBytes(budget.limit() + 1);
      lease.hold(shareOf(bytes.length));
    }
    budget.requireFits(bytes.length);
    return bytes;
  }

  private int shareOf(long bytes) {
    return (int) Math.min(bytes * GROWTH, budget.limit());
  }
}
