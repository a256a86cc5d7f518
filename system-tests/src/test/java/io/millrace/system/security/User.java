package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.unique;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.system.harness.Api;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.Server;
import java.util.Base64;
import java.util.Map;

/** A user that a test has made for itself. */
record User(Server server, String name, String password) {
  static User create(Server server, String role) {
    User user = new User(server, unique(role), unique("pässwort:"));
    server.api().put("/users/" + user.name, Map.of("role", role, "password", user.password));
    return user;
  }

  static Http basic(Http http, String name, String password) {
    return http.withHeader(
        "Authorization",
        "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8)));
  }

  Reply askForToken(Object terms) {
    return basic(server.http(), name, password).post("/api/v1/tokens", terms);
  }

  String token(Object terms) {
    return askForToken(terms).ok().path("token").asText();
  }

  /** Requests below /api/v1, with a new token. */
  Http api() {
    return api(token("{}"));
  }

  Http api(String token) {
    return new Api(server.url(), () -> token).raw();
  }
}
