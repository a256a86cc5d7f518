package io.millrace.system.monitoring;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.security.Route;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class OpenApiIT extends SystemTest {
  private final JsonNode document = server.http().get("/openapi").ok();

  private static List<String> faultsOf(JsonNode document) {
    return new OpenAPIV3Parser().readContents(document.toString(), null, null).getMessages();
  }

  @Test
  void isValid() {
    assertThat(faultsOf(document)).isEmpty();
    assertThat(document.findValuesAsText("operationId")).doesNotHaveDuplicates();
    assertThat(document.findValuesAsText("$ref"))
        .allMatch(reference -> document.at(reference.substring(1)).isObject());

    JsonNode broken = document.deepCopy();
    ((ObjectNode) broken.path("paths").path("/api/v1/workflows/{id}").path("get"))
        .remove("parameters");
    assertThat(faultsOf(broken)).isNotEmpty();
  }

  @Test
  void listsEveryRouteWithItsRoleAndNoOther() {
    List<String> listed = new ArrayList<>();
    document
        .path("paths")
        .forEachEntry(
            (path, verbs) ->
                verbs.forEachEntry(
                    (verb, operation) ->
                        listed.add(
                            verb.toUpperCase(Locale.ROOT)
                                + " "
                                + path
                                + " "
                                + operation.path("x-role").asText())));

    assertThat(listed)
        .filteredOn(route -> route.contains(" /api/v1/"))
        .containsExactlyInAnyOrderElementsOf(
            Route.all().stream()
                .map(route -> route.verb() + " /api/v1" + route.path() + " " + route.roles().get(0))
                .toList());
    assertThat(document.path("paths").fieldNames())
        .toIterable()
        .contains("/hooks/{path}", "/health/live", "/health/ready", "/metrics");
  }

  @Test
  void everyNoteIsAboutARouteThatExists() throws IOException {
    JsonNode notes =
        json(
            Files.readString(
                Project.ROOT.resolve("web/src/main/resources/io/millrace/web/openapi/notes.json")));

    assertThat(Route.all().stream().map(Route::toString)).containsAll(notes::fieldNames);
  }
}
