package io.millrace.nodes.http;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.net.URIAuthority;
import org.jspecify.annotations.Nullable;

/** One request on its way, with its redirects. It knows at each moment whether it may have left. */
final class Transfer {
  private static final String ATTRIBUTE = Transfer.class.getName();

  private final CloseableHttpClient client;
  private final Duration timeout;
  private final int maxResponseBytes;
  private @Nullable Runnable beforeSending;
  private boolean mayHaveLeft;
  private volatile boolean stopped;
  private volatile @Nullable HttpUriRequestBase underWay;

  Transfer(
      CloseableHttpClient client, Duration timeout, int maxResponseBytes, Runnable beforeSending) {
    this.client = client;
    this.timeout = timeout;
    this.maxResponseBytes = maxResponseBytes;
    this.beforeSending = beforeSending;
  }

  /** The client's step between connecting and writing. */
  static ClassicHttpResponse onceConnected(
      ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
      throws IOException, HttpException {
    Transfer transfer = (Transfer) scope.clientContext.getAttribute(ATTRIBUTE);
    Runnable announce = transfer.beforeSending;
    transfer.beforeSending = null;
    try {
      if (announce != null) {
        announce.run();
      }
    } catch (RuntimeException heldBack) {
      scope.execRuntime.discardEndpoint();
      throw new HeldBack(heldBack);
    }
    transfer.mayHaveLeft = true;
    return chain.proceed(request, scope);
  }

  /** Closes the connection, from any thread. */
  void stop() {
    stopped = true;
    HttpUriRequestBase request = underWay;
    if (request != null) {
      request.cancel();
    }
  }

  HttpReply exchange(HttpCall call) {
    HttpUriRequestBase request = request(call);
    HttpClientContext context = HttpClientContext.create();
    context.setAttribute(ATTRIBUTE, this);
    mayHaveLeft = false;
    underWay = request;
    if (stopped) {
      request.cancel();
    }
    try {
      return client.execute(request, context, response -> read(call, request, response));
    } catch (HeldBack heldBack) {
      throw heldBack.reason;
    } catch (IOException | IllegalStateException broken) {
      // A request that is cancelled between two of the client's steps ends in the latter.
      NodeFailure failure = explain(call, broken);
      throw mayHaveLeft ? failure : failure.certain();
    }
  }

  private static HttpUriRequestBase request(HttpCall call) {
    Url url = call.url();
    HttpUriRequestBase request = new HttpUriRequestBase(call.method().name(), URI.create("/"));
    request.setScheme(url.scheme());
    boolean portIsWritten = url.origin().endsWith(":" + url.port());
    request.setAuthority(
        new URIAuthority(url.host().replaceAll("[\\[\\]]", ""), portIsWritten ? url.port() : -1));
    request.setPath(url.pathAndQuery());
    call.headers().forEach(header -> request.addHeader(header.name(), header.value()));
    HttpCall.Body body = call.body();
    if (body != null) {
      request.setEntity(new ByteArrayEntity(body.bytes(), null));
      if (!request.containsHeader("Content-Type")) {
        request.addHeader("Content-Type", body.contentType());
      }
    }
    return request;
  }

  private HttpReply read(HttpCall call, HttpUriRequestBase request, ClassicHttpResponse response)
      throws IOException {
    Map<String, String> headers = new LinkedHashMap<>();
    for (var header : response.getHeaders()) {
      headers.merge(
          header.getName().toLowerCase(Locale.ROOT),
          requireNonNullElse(header.getValue(), ""),
          (first, next) -> first + ", " + next);
    }
    HttpEntity entity = response.getEntity();
    InputStream content = entity == null ? InputStream.nullInputStream() : entity.getContent();
    byte[] body = content.readNBytes(maxResponseBytes);
    HttpReply reply = new HttpReply(call.url(), response.getCode(), headers, body);
    if (body.length == maxResponseBytes && content.read() >= 0) {
      // Closing the stream instead would read it to its end.
      request.cancel();
      NodeFailure tooLarge =
          tooLarge(
              "%s answered %d, but the reply is".formatted(call, reply.status()), maxResponseBytes);
      throw reply.leavesDoubt() ? tooLarge : tooLarge.certain();
    }
    return reply;
  }

  /** Wrong data, which is never retried: the request itself may well have done its work. */
  static NodeFailure tooLarge(String subject, int limit) {
    return new NodeFailure(
        ErrorCode.VALIDATION_ERROR,
        "%s larger than the limit of %d bytes (millrace.limits.response.bytes)"
            .formatted(subject, limit));
  }

  private NodeFailure explain(HttpCall call, Exception broken) {
    if (broken instanceof AddressPolicy.Refused) {
      return new NodeFailure(
          ErrorCode.PERMISSION_ERROR, call + " is refused: " + broken.getMessage());
    }
    if (stopped) {
      return new NodeFailure(
          mayHaveLeft ? ErrorCode.NODE_TIMEOUT : ErrorCode.NETWORK_ERROR,
          "%s got no %s within %d ms"
              .formatted(call, mayHaveLeft ? "whole answer" : "connection", timeout.toMillis()));
    }
    // The cause stays behind: its text can quote the reply, and with it an echoed secret.
    String reason =
        broken instanceof UnknownHostException
            ? "the host name is not known"
            : requireNonNullElse(broken.getMessage(), broken.getClass().getSimpleName());
    return new NodeFailure(
        ErrorCode.NETWORK_ERROR,
        "%s %s: %s"
            .formatted(call, mayHaveLeft ? "got no whole answer" : "could not connect", reason));
  }

  /** Carries the caller's own exception through the client, so that it is not taken for a fault. */
  private static final class HeldBack extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final RuntimeException reason;

    HeldBack(RuntimeException reason) {
      this.reason = reason;
    }
  }
}
