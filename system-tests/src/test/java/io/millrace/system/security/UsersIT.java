package io.millrace.system.security;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Local users and their tokens. */
class UsersIT extends SystemTest {
  @Test
  void storesNeitherPasswordsNorTokens() {
    User user = User.create(server, "viewer");
    String token = user.token("{}");

    assertThat(Tables.matching(server, user.name())).contains("account", "token");
    assertThat(Tables.matching(server, user.password() + "|" + token)).isEmpty();
    assertThat(
            user.api(token).get("/tokens").text() + api.get("/users/" + user.name()) + server.log())
        .doesNotContain(token, user.password(), "pbkdf2");
  }

  @Test
  void aChangeToAUserCountsForTheirTokensAtOnce() {
    User user = User.create(server, "editor");
    Http own = user.api();
    String path = "/users/" + user.name();
    own.post("/workflows", Workflow.manual()).ok();

    api.put(path, "{role: 'viewer'}");
    assertThat(own.post("/workflows", Workflow.manual()).expect(403).path("detail").asText())
        .contains("needs the role editor");
    api.put(path, "{disabled: true}");
    own.get("/me").expect(401);
    user.askForToken("{}").expect(401);
    api.put(path, "{disabled: false, role: 'admin'}");
    assertThat(own.get("/me").ok().path("role")).isEqualTo(json("'editor'"));
    api.delete(path);
    own.get("/me").expect(401);
  }

  @Test
  void aTokenIsRevokedByItsOwnerOrAnAdminAndNobodyElse() {
    User user = User.create(server, "viewer");
    JsonNode issued = user.askForToken("{name: 'Dashboard'}").ok();
    Http own = user.api(issued.path("token").asText());
    String path = "/tokens/" + issued.path("id");
    assertThat(own.get("/tokens").ok().path("items").findValuesAsText("name"))
        .containsExactly("Dashboard");

    User.create(server, "editor").api().delete(path).expect(404);
    own.get("/me").ok();
    api.delete(path);

    own.get("/me").expect(401);
  }

  @Test
  void aTokenThatAnotherServerRevokedStopsWorkingHere() throws IOException, SQLException {
    User user = User.create(server, "viewer");
    Http own = user.api();
    own.get("/me").ok();

    try (Connection database = server.database();
        PreparedStatement revoke = database.prepareStatement("delete from token where owner = ?")) {
      revoke.setString(1, user.name());
      revoke.execute();
    }

    eventually(() -> own.get("/me").expect(401));
  }

  @Test
  void aTokenExpires() {
    User user = User.create(server, "viewer");
    Instant byDefault = Instant.parse(user.askForToken("{}").ok().path("expiresAt").asText());
    assertThat(Duration.between(Instant.now(), byDefault).toDays()).isEqualTo(89);

    Reply asked =
        eventually(
            () -> user.askForToken(Map.of("expiresAt", Instant.now().plusSeconds(4).toString())),
            reply -> reply.status() == 200);
    Http own = user.api(asked.json().path("token").asText());

    eventually(
        () -> assertThat(own.get("/me").expect(401).path("detail").asText()).contains("expired"));
  }

  @Test
  void aTokenCanDoLessThanItsOwnerButNeverMoreAndMakesNoOther() {
    User user = User.create(server, "editor");
    Http reader = user.api(user.token("{role: 'viewer'}"));

    reader.post("/workflows", Workflow.manual()).expect(403);
    reader.post("/tokens", "{}").expect(403);
    user.askForToken("{role: 'admin'}").expect(403);
    User.basic(server.http(), user.name(), user.password()).get("/api/v1/workflows").expect(401);
  }

  @Test
  void throttlesWrongPasswordsOfOneUserAndNotTheOthers() {
    User user = User.create(server, "viewer");
    List<Integer> statuses =
        IntStream.range(0, 7)
            .mapToObj(attempt -> server.signIn(user.name(), "mistyped").status())
            .toList();
    assertThat(statuses).startsWith(401, 401, 401, 401, 401).contains(429);

    Reply refused = server.signIn(user.name(), "mistyped");

    refused.expect(429);
    assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(1, 61);
    User.create(server, "viewer").askForToken("{}").ok();
  }

  @Test
  void usersChangeTheirOwnPasswordByGivingTheOldOne() {
    User user = User.create(server, "viewer");
    Http own = user.api();

    own.put("/me/password", "{currentPassword: 'mistyped', password: 'a new long one'}")
        .expect(422);
    own.put(
            "/me/password",
            Map.of("currentPassword", user.password(), "password", "a new long one"))
        .expect(204);

    user.askForToken("{}").expect(401);
    server.signIn(user.name().toUpperCase(Locale.ROOT), "a new long one").ok();
  }

  @Test
  void namesWhatIsWrongWithANewUser() {
    assertThat(api.raw().put("/users/sso:kim", "{}").expect(422).findValuesAsText("field"))
        .containsExactly("name", "role", "password");
    assertThat(
            api.raw()
                .put("/users/" + unique("kim"), "{role: 'viewer', password: 'short'}")
                .expect(422)
                .findValuesAsText("field"))
        .containsExactly("password");
  }
}
