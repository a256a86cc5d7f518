package io.millrace.system.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How the console signs in. */
@AlsoOnWildFly
class BrowserSessionIT extends SystemTest {
  private final User user = User.create(server, "editor");

  private Reply signIn(Http browser) {
    return browser.post("/auth/session", Map.of("name", user.name(), "password", user.password()));
  }

  private Http withCookieOf(Reply signedIn) {
    return server.http().withHeader("Cookie", signedIn.header("Set-Cookie").split(";", 2)[0]);
  }

  @Test
  void aSessionReadsWithItsCookieAndChangesOnlyWithItsCsrfToken() {
    Reply signedIn = signIn(server.http());
    String csrfToken = signedIn.ok().path("csrfToken").asText();
    Http browser = withCookieOf(signedIn);
    assertThat(signedIn.header("Set-Cookie")).contains("; HttpOnly", "; SameSite=Strict");
    assertThat(browser.get("/auth/session").ok()).isEqualTo(signedIn.json());

    browser.get("/api/v1/workflows").ok();
    browser.post("/api/v1/workflows", Workflow.manual()).expect(403);
    String ofAnotherSession = signIn(server.http()).ok().path("csrfToken").asText();
    browser
        .withHeader("X-CSRF-Token", ofAnotherSession)
        .post("/api/v1/workflows", Workflow.manual())
        .expect(403);
    browser.withHeader("X-CSRF-Token", csrfToken).post("/api/v1/workflows", Workflow.manual()).ok();

    browser.delete("/auth/session").expect(403);
    browser.withHeader("X-CSRF-Token", csrfToken).delete("/auth/session").expect(204);
    browser.get("/api/v1/workflows").expect(401);
  }

  @Test
  void aNewPasswordEndsASessionAndItsCookieIsNoBearerToken() {
    Reply signedIn = signIn(server.http());
    withCookieOf(signedIn).get("/api/v1/me").ok();
    user.api(signedIn.header("Set-Cookie").split("[=;]", 3)[1]).get("/me").expect(401);

    api.put("/users/" + user.name(), "{password: 'another long one'}");

    withCookieOf(signedIn).get("/api/v1/me").expect(401);
  }

  @Test
  void aFormOfAnotherSiteCannotSignIn() {
    Reply reply = signIn(server.http().withHeader("Content-Type", "text/plain"));

    reply.expect(400);
    assertThat(reply.header("Set-Cookie")).isEmpty();
  }

  @Test
  void repliesCarryAContentSecurityPolicy() {
    for (Reply reply :
        List.of(
            server.http().get("/"),
            server.http().get("/auth/options"),
            api.raw().get("/workflows"))) {
      assertThat(reply.header("Content-Security-Policy"))
          .as(reply.request())
          .contains("default-src 'self'", "frame-ancestors 'none'");
      assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
    }
    assertThat(api.raw().get("/workflows").header("Cache-Control")).isEqualTo("no-store");
  }
}
