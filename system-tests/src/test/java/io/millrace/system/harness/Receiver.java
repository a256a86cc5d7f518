package io.millrace.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** A web server on loopback that keeps each request and answers with the request's own body. */
public final class Receiver implements AutoCloseable {
  private static final int BACKLOG = 512;
  private static final int OPEN = Integer.MAX_VALUE / 2;

  public record Request(String method, URI uri, Headers headers, String body) {
    public JsonNode json() {
      return Unchecked.get(() -> Fixtures.STRICT.readTree(body));
    }

    public String header(String name) {
      return headers.getFirst(name);
    }
  }

  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private final Queue<Integer> statuses;
  private final Semaphore gate = new Semaphore(OPEN);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  /** Answers the first requests with the given statuses, and all later ones with 200. */
  public Receiver(Integer... firstStatuses) {
    statuses = new ConcurrentLinkedQueue<>(List.of(firstStatuses));
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server = Unchecked.get(() -> HttpServer.create(address, BACKLOG));
    server.setExecutor(threads);
    server.createContext("/", this::receive);
    server.start();
  }

  public String url() {
    return "http://" + Fixtures.LOOPBACK + ":" + server.getAddress().getPort();
  }

  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** Waits for at least that many requests, and gives all so far. */
  public List<Request> await(int count) {
    return Eventually.eventually(this::requests, all -> all.size() >= count);
  }

  /** From now on requests are kept but not answered, so that a test can catch a write in flight. */
  public Receiver holdReplies() {
    gate.drainPermits();
    return this;
  }

  public void releaseReplies() {
    gate.drainPermits();
    gate.release(OPEN);
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      Integer planned = statuses.poll();
      requests.add(
          new Request(
              exchange.getRequestMethod(),
              exchange.getRequestURI(),
              exchange.getRequestHeaders(),
              new String(body, UTF_8)));
      gate.acquireUninterruptibly();
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(
          planned == null ? 200 : planned, body.length > 0 ? body.length : -1);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    releaseReplies();
    server.stop(0);
    threads.shutdownNow();
  }
}
