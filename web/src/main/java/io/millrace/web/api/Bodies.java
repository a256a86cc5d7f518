package io.millrace.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** Reads request bodies, up to a limit. */
@ApplicationScoped
public class Bodies {
  /** Every thread of the server may hold a body of this size at once. */
  private static final int SMALL = 64 * 1024;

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
  public static JsonNode parse(byte[] body) {
    return body.length == 0 ? Json.object() : Json.parse(body);
  }

  private byte[] read(InputStream body, long announced) throws IOException {
    if (announced < 0) {
      return readUnannounced(body);
    }
    budget.requireFits(announced);
    if (announced > SMALL) {
      lease.hold((int) announced);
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
      lease.hold(Math.min(bytes.length, budget.limit()));
    }
    budget.requireFits(bytes.length);
    return bytes;
  }
}
