package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/**
 * The JDK's web server on loopback. It keeps each request, gives the queued answers, then echoes.
 */
public final class WebPeer implements AutoCloseable {
  public record Request(
      String method, String target, String protocol, Headers headers, String body) {
    public String header(String name) {
      return headers.getFirst(name);
    }
  }

  public interface Answer {
    void give(HttpExchange exchange, Request request) throws Exception;
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();

  public WebPeer() {
    this(null);
  }

  public WebPeer(SSLContext tls) {
    try {
      server = tls == null ? HttpServer.create() : HttpsServer.create();
      if (server instanceof HttpsServer secure) {
        secure.setHttpsConfigurator(new HttpsConfigurator(tls));
      }
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  public String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort();
  }

  /** The same server by another name. */
  public String urlByName() {
    return url().replace("127.0.0.1", "localhost");
  }

  public WebPeer then(Answer answer) {
    answers.add(answer);
    return this;
  }

  /**
   * Single quotes in the body stand for double ones. Headers are given as name, value and so on.
   */
  public WebPeer then(int status, String body, String... headers) {
    return then(
        (exchange, request) ->
            reply(exchange, status, body.replace('\'', '"').getBytes(UTF_8), headers));
  }

  public WebPeer thenHangUp() {
    return then(
        (exchange, request) -> {
          throw new IOException("hanging up");
        });
  }

  /** Starts an answer that never ends, and counts down once the client has gone. */
  public WebPeer thenDrip(CountDownLatch clientGone) {
    return then(
        (exchange, request) -> {
          exchange.sendResponseHeaders(200, 0);
          try {
            while (true) {
              exchange.getResponseBody().write(' ');
              exchange.getResponseBody().flush();
              Thread.sleep(50);
            }
          } finally {
            clientGone.countDown();
          }
        });
  }

  public static void reply(HttpExchange exchange, int status, byte[] body, String... headers)
      throws IOException {
    for (int index = 0; index < headers.length; index += 2) {
      exchange.getResponseHeaders().add(headers[index], headers[index + 1]);
    }
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
  }

  public List<Request> requests() {
    return requests;
  }

  public List<String> targets() {
    return requests.stream().map(Request::target).toList();
  }

  public Request only() {
    assertThat(requests).hasSize(1);
    return requests.get(0);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    Request request =
        new Request(
            exchange.getRequestMethod(),
            exchange.getRequestURI().toString(),
            exchange.getProtocol(),
            exchange.getRequestHeaders(),
            new String(body, UTF_8));
    requests.add(request);
    try {
      requireNonNullElse(answers.poll(), (Answer) (same, unused) -> reply(same, 200, body))
          .give(exchange, request);
    } catch (Exception e) {
      throw new IOException(e);
    }
    exchange.close();
  }
}
