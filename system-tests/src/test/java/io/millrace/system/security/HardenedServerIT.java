package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What depends on how an instance is started, or would harm the other tests' server. */
class HardenedServerIT {
  @TempDir static Path folder;

  private static HardenedServer server;
  private static Http http;
  private static String adminToken;
  private static Reply whileProviderWasAway;

  @BeforeAll
  static void start() {
    server = new HardenedServer(folder);
    server.start();
    http = server.http();
    adminToken =
        User.basic(http, "admin", HardenedServer.PASSWORD)
            .post("/api/v1/tokens", "{}")
            .ok()
            .path("token")
            .asText();
    whileProviderWasAway = http.get("/auth/oidc/start");
    server.startProvider();
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  /** Waits out the low request rate. */
  private static Reply asAdmin(String method, String path, Object body) {
    return Eventually.eventually(
        () -> http.withToken(adminToken).send(method, "/api/v1" + path, body),
        reply -> reply.status() != 429);
  }

  private static String save(Workflow workflow) {
    return "/workflows/" + asAdmin("POST", "/workflows", workflow).ok().path("id");
  }

  private static String cookieOf(Reply reply, String name) {
    return reply.headers().allValues("Set-Cookie").stream()
        .filter(cookie -> cookie.startsWith(name))
        .findFirst()
        .orElse("");
  }

  private static Http withCookie(Reply reply, String name) {
    return http.withHeader("Cookie", cookieOf(reply, name).split(";", 2)[0]);
  }

  /** Goes where a browser would be sent, and gives the path on which the provider sends it back. */
  private static String visitProvider(Reply started, String claims) {
    Reply page =
        new Http(started.header("Location"))
            .get("&claims=" + URLEncoder.encode(json(claims).toString(), UTF_8));
    assertThat(page.header("Location")).startsWith(server.url() + "/auth/oidc/callback?");
    return page.header("Location").substring(server.url().length());
  }

  private static Reply signOn(String claims) {
    Reply started = http.get("/auth/oidc/start");
    return withCookie(started, "millrace_sign_in").get(visitProvider(started, claims));
  }

  @Test
  void servesHttpsInPlaceOfHttp() {
    http.get("/health").ok();
    assertThatThrownBy(() -> new Http(server.url().replace("https:", "http:")).get("/health").ok());
  }

  @Test
  void signsOnWithTheRoleOfTheUsersGroupsAndFollowsThem() {
    assertThat(whileProviderWasAway.expect(503).path("detail").asText())
        .contains("The provider http://127.0.0.1:");
    assertThat(http.get("/auth/options").ok()).isEqualTo(json("{oidc: true, signedIn: false}"));

    Reply back =
        signOn("{sub: 'u1', preferred_username: 'Admin', groups: ['staff', 'Process Engineers']}");

    assertThat(back.header("Location")).as(back.text()).isEqualTo("/");
    assertThat(cookieOf(back, "millrace_session"))
        .contains("; Secure", "; SameSite=Strict", "; HttpOnly");
    Http browser = withCookie(back, "millrace_session");
    assertThat(browser.get("/api/v1/me").ok())
        .isEqualTo(json("{name: 'sso:admin', role: 'editor'}"));

    signOn("{sub: 'u1', groups: ['staff']}");
    assertThat(browser.get("/api/v1/me").ok())
        .isEqualTo(json("{name: 'sso:admin', role: 'viewer'}"));

    Reply namesake = signOn("{sub: 'u2', preferred_username: 'admin', groups: ['staff']}");
    assertThat(withCookie(namesake, "millrace_session").get("/api/v1/me").ok().path("name"))
        .isEqualTo(json("'sso:admin-2'"));

    signOn("{sub: 'u1', groups: ['sales']}").expect(403);
    browser.get("/api/v1/me").expect(401);
    asAdmin("PUT", "/users/sso:admin-2", "{disabled: true}").ok();
    signOn("{sub: 'u2', groups: ['staff']}").expect(403);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aud: 'another-client'",
        "iss: 'http://127.0.0.1/another'",
        "exp: 1000",
        "nonce: 'another'",
        "badSignature: true"
      })
  void refusesAnIdTokenThatIsNotRight(String flaw) {
    Reply back = signOn("{sub: 'u3', groups: ['staff'], " + flaw + "}");

    assertThat(back.expect(401).path("detail").asText()).contains("ID token is not valid");
    assertThat(cookieOf(back, "millrace_session")).isEmpty();
  }

  @Test
  void refusesASignOnThatAnotherBrowserBegan() {
    String wayBack = visitProvider(http.get("/auth/oidc/start"), "{sub: 'u4', groups: ['staff']}");

    Reply reply = withCookie(http.get("/auth/oidc/start"), "millrace_sign_in").get(wayBack);

    assertThat(reply.expect(401).path("detail").asText()).contains("did not begin in this browser");
  }

  @Test
  void keepsItsLastAdmin() {
    asAdmin("DELETE", "/users/admin", null).expect(409);
    asAdmin("PUT", "/users/admin", "{role: 'editor'}").expect(409);
    asAdmin("PUT", "/users/admin", "{disabled: true}").expect(409);

    assertThat(asAdmin("GET", "/me", null).ok().path("role")).isEqualTo(json("'admin'"));
  }

  @Test
  void resetsThePasswordOfAnAdminWhoIsLockedOut() {
    Eventually.eventually(
        () -> User.basic(http, "admin", "forgotten").post("/api/v1/tokens", "{}").expect(429));

    Peer reset = Launcher.millrace(Map.of(), "reset-password", "--data", server.data());

    assertThat(reset.awaitExit()).as(reset::output).isZero();
    String password = reset.output().replaceFirst("(?s).*password (\\w+) .*", "$1");
    User.basic(http, "admin", password).post("/api/v1/tokens", "{}").ok();
    User.basic(http, "admin", HardenedServer.PASSWORD).post("/api/v1/tokens", "{}").expect(401);
    assertThat(server.data().resolve("reset-password")).doesNotExist();
  }

  @Test
  void namesAMissingKeyAndStartsOverWithANewOne() throws IOException {
    Workflow signed =
        Workflow.triggeredBy("webhook_trigger", "{path: 'signed', auth: 'hmac', secret: 's3cret'}");
    String workflow = save(signed);
    Files.delete(server.data().resolve("secret.key"));

    assertThat(asAdmin("POST", "/workflows", signed).expect(503).path("detail").asText())
        .contains("secret.key is missing");

    Peer rotate =
        Launcher.millrace(
            Map.of("MILLRACE_TOKEN", adminToken),
            "rotate-key",
            "--url",
            server.url(),
            "--trust",
            server.certificate());
    assertThat(rotate.awaitExit()).as(rotate::output).isZero();
    assertThat(rotate.output()).contains("must be entered again: 1");
    assertThat(
            asAdmin("PUT", workflow, asAdmin("GET", workflow, null).ok())
                .expect(503)
                .path("detail")
                .asText())
        .contains("enter the secret again");
    asAdmin("PUT", workflow, signed).ok();
  }

  @Test
  void holdsUsersAndHooksToTheirRequestRates() {
    String path = unique("rate");
    asAdmin(
            "POST",
            save(Workflow.triggeredBy("webhook_trigger", Map.of("path", path, "auth", "none")))
                + "/activate",
            "{}")
        .ok();

    assertThat(firstRefusal(() -> http.post("/hooks/" + path, "{}")).text())
        .contains("millrace.limits.hook.rate");
    Reply refused = firstRefusal(() -> http.withToken(adminToken).get("/api/v1/me"));

    assertThat(refused.text()).contains("millrace.limits.api.rate");
    assertThat(refused.header("Retry-After")).isEqualTo("1");
  }

  private static Reply firstRefusal(Supplier<Reply> request) {
    return Stream.generate(request)
        .limit(5000)
        .filter(reply -> reply.status() == 429)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void takesEachLimitFromItsSetting() {
    String loop = save(Workflow.single("for_each_node", "{}")) + "/run?wait=true";
    String copy = save(Workflow.single("set", "{fields: {a: '{{ text }}'}}")) + "/run?wait=true";
    Workflow four =
        Workflow.single("data_viewer", "{}").node("b", "data_viewer").node("c", "data_viewer");

    assertThat(asAdmin("POST", copy, Map.of("text", "x".repeat(5000))).text())
        .contains("5000 bytes (millrace.limits.body.bytes)");
    assertThat(asAdmin("POST", copy, "[[[[[[[[[]]]]]]]]]").text())
        .contains("8 levels deep (millrace.limits.json.depth)");
    assertThat(asAdmin("POST", copy, Collections.nCopies(200, 1)).text())
        .contains("200 names and values (millrace.limits.json.values)");
    assertThat(asAdmin("POST", copy, Map.of("text", "x".repeat(1000))).text())
        .contains("1000 bytes (millrace.limits.output.bytes)");
    assertThat(asAdmin("POST", loop, Collections.nCopies(6, 1)).text())
        .contains("may have 5 (millrace.limits.loop.items)");
    assertThat(asAdmin("POST", "/workflows", four).text())
        .contains("may have 3 nodes, and this has 4");
  }
}
