package io.millrace.system.security;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Unchecked;
import io.millrace.system.harness.Workflow;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Walks every route that the web module declares, so a new one is covered without a new test. */
class RoutesIT extends SystemTest {
  private static final List<String> ROLES = List.of("viewer", "operator", "editor", "admin");

  /** The least that a route may ask for, by the first pattern that fits it. */
  private static final List<Map.Entry<String, String>> FLOORS =
      List.of(
          Map.entry("\\w+ /(users|audit|secret-key)(/.*)?", "admin"),
          Map.entry("(PUT|PATCH|DELETE) /(connections|credentials)/.*", "admin"),
          Map.entry("GET .*|\\w+ /(tokens|me)(/.*)?|POST .*/preview", "viewer"),
          Map.entry("\\w+ /workflows/[^/]+/(run|buffers/.*)", "operator"),
          Map.entry("\\w+ /(workflows|drafts).*", "editor"),
          Map.entry(".*", "operator"));

  private static final Set<String> OPEN_SERVLETS =
      Set.of(
          "",
          "/",
          "/*",
          "/health",
          "/health/live",
          "/health/ready",
          "/openapi",
          "/hooks/*",
          "/auth/*",
          "/assets/*",
          "/licenses.json");

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @Test
  void everyRouteNamesOneRoleThatIsHighEnoughForWhatItDoes() {
    assertThat(Route.all())
        .map(Route::toString)
        .contains("GET /workflows/{id}", "POST /tokens", "PUT /connections/{id}");
    assertThat(Route.all())
        .allSatisfy(
            route -> {
              String floor =
                  FLOORS.stream()
                      .filter(rule -> route.toString().matches(rule.getKey()))
                      .findFirst()
                      .orElseThrow()
                      .getValue();
              assertThat(route.roles())
                  .singleElement()
                  .isIn(ROLES.subList(ROLES.indexOf(floor), ROLES.size()));
            });
  }

  @Test
  @AlsoOnWildFly
  void everyRouteAdmitsItsRoleAndThoseAboveAndNobodyElse() {
    SoftAssertions softly = new SoftAssertions();
    for (String role : ROLES) {
      String token = User.create(server, role).token("{}");
      for (Route route : Route.all()) {
        var status =
            softly
                .assertThat(statusOf(route.verb(), "/api/v1" + route.example(), token))
                .as("%s as %s", route, role);
        if (ROLES.indexOf(role) >= ROLES.indexOf(route.roles().get(0))) {
          status.isNotIn(401, 403, 500);
        } else {
          status.isEqualTo(403);
        }
      }
    }
    softly.assertAll();
  }

  @Test
  @AlsoOnWildFly
  void everyRouteKnownOrNotRefusesACallerWithoutAValidToken() {
    Stream<Route> unknown =
        Stream.of("", "/", "/nothing", "/application.wadl")
            .map(path -> new Route("GET", path, List.of()));
    for (Route route : Stream.concat(Route.all().stream(), unknown).toList()) {
      for (Http caller : List.of(server.http(), server.http().withToken("mr_" + "a".repeat(43)))) {
        Reply reply = caller.send(route.verb(), "/api/v1" + route.example(), null);
        reply.expect(401);
        assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
      }
    }
  }

  @Test
  void noOtherServletAnswersStrangers() {
    assertThat(Route.servletPatterns())
        .contains("/health", "/hooks/*")
        .allMatch(
            pattern ->
                OPEN_SERVLETS.contains(pattern)
                    || server.http().get(pattern.replace("*", "")).status() == 401);
  }

  @Test
  void onlyAnAdminSavesAWorkflowWithANodeThatIsForAdmins() {
    Http editor = User.create(server, "editor").api();
    Flow flow = api.save(Workflow.manual());
    for (JsonNode type : api.get("/node-types").path("items")) {
      String id = type.path("type").asText();
      boolean forAdmins = type.path("adminOnly").asBoolean();
      assertThat(forAdmins || !id.equals("php_code_node")).as("PHP code is for admins").isTrue();
      Workflow document = Workflow.single(id, "{noSuchField: 1}");
      editor.post("/workflows", document).expect(forAdmins ? 403 : 422);
      editor.put(flow.path(), document).expect(forAdmins ? 403 : 422);
    }
  }

  /**
   * Sends a body that no route can act on, and reads none, since a route may stream without end.
   */
  private int statusOf(String verb, String path, String token) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server.url() + path))
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", "application/json")
            .method(
                verb, verb.startsWith("P") ? BodyPublishers.ofString("{") : BodyPublishers.noBody())
            .build();
    return Unchecked.get(
        () -> {
          HttpResponse<InputStream> reply = client.send(request, BodyHandlers.ofInputStream());
          reply.body().close();
          return reply.statusCode();
        });
  }
}
