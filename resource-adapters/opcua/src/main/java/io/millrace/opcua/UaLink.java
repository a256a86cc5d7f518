package io.millrace.opcua;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.millrace.connector.BadReplyException;
import io.millrace.connector.Link;
import io.millrace.connector.LinkContext;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.SessionActivityListener;
import org.eclipse.milo.opcua.sdk.client.UaSession;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.jspecify.annotations.Nullable;

/**
 * One session. Milo would mend a lost one and then send what had waited, however late, so the link
 * ends at the first loss or silence, and a new one takes its place.
 */
public final class UaLink implements Link {
  /** Below the limits of small controllers. */
  private static final int NODES_PER_READ = 100;

  private final OpcUaClient client;
  private final int timeoutMs;
  private final LinkContext context;
  private final AtomicBoolean closed = new AtomicBoolean();

  private UaLink(OpcUaClient client, int timeoutMs, LinkContext context) {
    this.client = client;
    this.timeoutMs = timeoutMs;
    this.context = context;
  }

  static UaLink open(UaConfig config, LinkContext context) throws IOException {
    try {
      List<EndpointDescription> offered =
          waitFor(
              DiscoveryClient.getEndpoints(
                  config.endpointUrl(),
                  transport -> transport.setConnectTimeout(uint(config.timeoutMs()))),
              config.timeoutMs());
      UaLink link = new UaLink(Clients.create(config, offered), config.timeoutMs(), context);
      link.connect();
      return link;
    } catch (UaException refused) {
      throw new IOException(Statuses.explain(refused), refused);
    }
  }

  private void connect() throws IOException, UaException {
    client.addSessionActivityListener(
        new SessionActivityListener() {
          @Override
          public void onSessionInactive(UaSession session) {
            close();
          }
        });
    try {
      // A channel, a session and its activation.
      waitFor(client.connectAsync(), 3 * timeoutMs);
    } catch (IOException | UaException failed) {
      close();
      throw failed;
    }
  }

  OpcUaClient client() {
    return client;
  }

  LinkContext context() {
    return context;
  }

  NodeId resolve(String nodeId) {
    return NodeIdText.parse(nodeId)
        .toNodeId(client.getNamespaceTable())
        .orElseThrow(
            () ->
                new NodeFailure(
                        ErrorCode.DEVICE_ERROR,
                        "the server does not have the namespace of " + nodeId)
                    .certain());
  }

  List<DataValue> read(List<NodeId> nodes) throws IOException {
    List<DataValue> values = new ArrayList<>();
    for (int from = 0; from < nodes.size(); from += NODES_PER_READ) {
      List<NodeId> part = nodes.subList(from, Math.min(nodes.size(), from + NODES_PER_READ));
      values.addAll(
          results(
              ask(() -> client.readValuesAsync(0, TimestampsToReturn.Both, part)), part.size()));
    }
    return values;
  }

  <T> T ask(Supplier<CompletableFuture<T>> request) throws IOException {
    if (closed.get()) {
      throw new IOException("the session is lost");
    }
    try {
      return waitFor(request.get(), timeoutMs);
    } catch (UaException fault) {
      if (Statuses.leavesSessionUsable(fault)) {
        throw new NodeFailure(ErrorCode.DEVICE_ERROR, Statuses.explain(fault), fault);
      }
      close();
      throw new IOException(Statuses.explain(fault), fault);
    } catch (IOException lost) {
      close();
      throw lost;
    }
  }

  static <T> List<T> results(@Nullable List<T> found, int expected) throws BadReplyException {
    if (found == null || found.size() != expected) {
      throw new BadReplyException(
          "it does not have the %d results that were asked for".formatted(expected));
    }
    return found;
  }

  private static <T> T waitFor(CompletableFuture<T> answer, int timeoutMs)
      throws IOException, UaException {
    try {
      return answer.get(timeoutMs, TimeUnit.MILLISECONDS);
    } catch (TimeoutException silent) {
      throw new SocketTimeoutException("silent for %d ms".formatted(timeoutMs));
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting");
    } catch (ExecutionException failed) {
      Throwable cause = requireNonNullElse(failed.getCause(), failed);
      throw UaException.extract(failed)
          .orElseThrow(() -> new IOException(cause.getMessage(), cause));
    }
  }

  @Override
  public boolean isAlive() {
    return !closed.get();
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      var unused = client.disconnectAsync();
    }
  }
}
