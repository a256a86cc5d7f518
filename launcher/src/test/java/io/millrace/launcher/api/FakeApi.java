package io.millrace.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Base64;

/** The token route of a server whose admin has the given password. */
public final class FakeApi implements AutoCloseable {
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  public FakeApi(String password) throws IOException {
    String basic =
        "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
    server.createContext(
        "/api/v1/",
        exchange -> {
          String given = exchange.getRequestHeaders().getFirst("Authorization");
          boolean known = basic.equals(given) || "Bearer t0ken".equals(given);
          byte[] body = (known ? "{\"token\":\"t0ken\"}" : "{\"detail\":\"Who?\"}").getBytes(UTF_8);
          exchange.sendResponseHeaders(known ? 200 : 401, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
  }

  public ApiClient client() {
    return new ApiClient(URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
