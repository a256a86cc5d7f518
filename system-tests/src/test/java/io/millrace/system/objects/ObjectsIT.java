package io.millrace.system.objects;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ObjectsIT extends SystemTest {
  private static final double INSIDE = 0.5;
  private static final double OUTSIDE = 5.5;

  private final String fleet = unique("fleet");
  private final String yard = unique("yard");
  private final String zone = unique("zone");
  private final String van = unique("van");
  private final String vanInYard =
      "domains: ['%s'], zones_from_tags: [{tag: '%s'}]".formatted(fleet, yard);

  @BeforeEach
  void registerAVanAndAYard() {
    api.put("/objects/" + zone, "{type: 'gps_zone', tags: ['other', '%s']}".formatted(yard));
    drawZone(0);
    api.put(
        "/objects/" + van,
        "{name: 'Kühlwagen 100%%', type: 'gps_tracker', domain: '%s'}".formatted(fleet));
  }

  private void drawZone(int south) {
    String points =
        json("[{lat: %1$d, lng: 0}, {lat: %1$d, lng: 1}, {lat: %2$d, lng: 1}, {lat: %2$d, lng: 0}]"
                .formatted(south, south + 1))
            .toString();
    api.put(
        "/objects/" + zone + "/state", Map.of("additional_properties", Map.of("points", points)));
  }

  private static String at(Object latitude) {
    return "{additional_properties: {latitude: '%s', longitude: '0.5'}}".formatted(latitude);
  }

  private JsonNode drive(Object latitude) {
    return api.put("/objects/" + van + "/state", at(latitude));
  }

  private List<String> events(JsonNode reply) {
    return reply
        .path("executions")
        .valueStream()
        .map(id -> api.awaitExecution(id.asLong(), "success").output().path("event").asText())
        .toList();
  }

  private Flow watch(String fields) {
    return api.save(Workflow.triggeredBy("object_trigger", "{" + fields + "}")).activate();
  }

  private List<String> listed(String query) {
    return api.get("/objects?" + query).path("items").findValuesAsText("id");
  }

  @Test
  void keepsADescriptionAndAStateApart() {
    String state =
        "{state: 'a\\u0000b', additional_properties: {serial: 9007199254740993, lat: 1.5, lon: 2.5}}";
    api.put("/objects/" + van + "/state", state);
    api.put("/objects/" + van, "{name: 'Van', tags: ['b', 'a', 'b', 'c']}");
    ObjectNode read = (ObjectNode) api.get("/objects/" + van);
    assertThat(read.path("tags")).isEqualTo(json("['b', 'a', 'c']"));
    assertThat(read.path("position")).isEqualTo(json("{latitude: 1.5, longitude: 2.5}"));

    api.put("/objects/" + van, read.set("tags", json("['c', 'b']")));
    assertThat(api.get("/objects/" + van)).isEqualTo(read);
    assertThat(api.get("/objects/" + van + "/state")).isEqualTo(json(state));

    api.delete("/objects/" + van);
    api.raw().get("/objects/" + van).expect(404);
    api.raw().delete("/objects/" + van).expect(404);
    api.raw().put("/objects/" + van + "/state", "{}").expect(404);
  }

  @Test
  void listsByTypeDomainTagAndText() {
    String second = van + "-2";
    api.put(
        "/objects/" + second, "{type: 'pump', domain: '%s', tags: ['%s']}".formatted(fleet, yard));
    assertThat(listed("domain=" + fleet)).containsExactly(van, second);
    assertThat(listed("tag=" + yard)).containsExactly(second, zone);
    assertThat(listed("type=pump&tag=" + yard)).containsExactly(second);
    assertThat(listed("search=WAGEN&domain=" + fleet)).containsExactly(van);
    assertThat(listed("search=%25&domain=" + fleet)).containsExactly(van);
    JsonNode page = api.get("/objects?limit=1&offset=1&tag=" + yard);
    assertThat(page.path("total").asInt()).isEqualTo(2);
    assertThat(page.at("/items/0/tags")).isEqualTo(json("['other', '%s']".formatted(yard)));
    Map.of("domains", fleet, "tags", yard)
        .forEach(
            (group, name) ->
                assertThat(api.get("/object-groups/" + group + "?limit=10000").path("items"))
                    .contains(json("{name: '%s', objects: 2}".formatted(name))));
    assertThat(api.get("/object-groups/types?limit=10000").findValuesAsText("name"))
        .contains("pump");
  }

  @Test
  void namesWhatIsWrongWithADescriptionOrAState() {
    assertThat(
            api.raw()
                .put("/objects/" + van, "{domain: 'a\\u0000', tags: [''], state: 1}")
                .expect(422)
                .findValuesAsText("field"))
        .containsExactly("domain", "tags[0]", "state");
    assertThat(
            api.raw()
                .put("/objects/" + "x".repeat(201), "{}")
                .expect(422)
                .findValuesAsText("field"))
        .containsExactly("id");
    assertThat(
            api.raw()
                .put("/objects/" + van + "/state", "{latitude: 1}")
                .expect(422)
                .findValuesAsText("field"))
        .containsExactly("latitude");
    assertThat(drive("north").at("/warnings/0").asText()).contains("latitude", "north");
  }

  @Test
  void aGeofenceSeesTheLatestPositionsAndOutlines() {
    Flow byTag =
        api.save(Workflow.single("geofence", "{activation_method: 'inside', " + vanInYard + "}"));
    Flow byId =
        api.save(
            Workflow.single(
                "geofence",
                "{activation_method: 'outside', objects_id: ['%s'], zones_as_objects: [{object_id: '%s'}]}"
                    .formatted(van, zone)));
    drive(INSIDE);
    assertThat(byTag.run().output())
        .isEqualTo(
            json(
                "{object_id: '%s', domain: '%s', type_zone: 'tag', value_zone: '%s'}"
                    .formatted(van, fleet, yard)));
    assertThat(handles(byTag, byId)).containsExactly("true", "false");
    drive(OUTSIDE);
    assertThat(handles(byTag, byId)).containsExactly("false", "true");
    drawZone(5);
    assertThat(handles(byTag, byId)).containsExactly("true", "false");
    drive("");
    assertThat(handles(byTag, byId)).containsExactly("false", "false");
    drive(OUTSIDE);
    api.put("/objects/" + zone, "{type: 'shed', tags: ['%s']}".formatted(yard));
    assertThat(handles(byTag)).containsExactly("false");
    api.delete("/objects/" + zone);
    assertThat(handles(byId)).containsExactly("false");
  }

  private static List<String> handles(Flow... flows) {
    return Stream.of(flows)
        .map(
            flow -> flow.run().assertStatus("success").records("it").get(0).path("handle").asText())
        .toList();
  }

  @Test
  void aCrossingFiresOnceAlsoAcrossALostFix() {
    Flow flow = watch("event: 'crosses', " + vanInYard);
    assertThat(events(drive(OUTSIDE))).isEmpty();
    assertThat(events(drive(INSIDE))).containsExactly("entered");
    assertThat(events(drive(""))).isEmpty();
    assertThat(events(drive(0.6))).isEmpty();
    assertThat(events(drive(OUTSIDE))).containsExactly("left");
    flow.pause();
    assertThat(events(drive(INSIDE))).isEmpty();
  }

  @Test
  void racingReportsSeeEachCrossingOnce() throws Exception {
    Flow flow = watch("event: 'crosses', " + vanInYard);
    race(n -> drive(INSIDE + n / 1000.0));
    assertThat(flow.executions("").path("total").asInt()).isEqualTo(1);

    List<String> events = new ArrayList<>();
    for (JsonNode reply : race(n -> drive(n % 2 == 0 ? OUTSIDE : INSIDE))) {
      events.addAll(events(reply));
    }
    events.addAll(events(drive(INSIDE)));
    assertThat(Collections.frequency(events, "left"))
        .isPositive()
        .isEqualTo(Collections.frequency(events, "entered"));
  }

  @Test
  void racingRequestsCreateOneObject() throws Exception {
    String path = "/objects/" + unique("new");
    race(n -> api.put(path, "{tags: ['a%d', 'b%<d']}".formatted(n)));
    assertThat(api.get(path).path("tags").toString()).matches("\\[\"a(\\d+)\",\"b\\1\"]");
  }

  private static List<JsonNode> race(IntFunction<JsonNode> request) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(8);
    try {
      List<JsonNode> replies = new ArrayList<>();
      for (Future<JsonNode> reply :
          clients.invokeAll(
              IntStream.range(0, 40)
                  .<Callable<JsonNode>>mapToObj(n -> () -> request.apply(n))
                  .toList())) {
        replies.add(reply.get());
      }
      return replies;
    } finally {
      clients.shutdown();
    }
  }

  @Test
  void aStateIsNotStoredWithoutItsRuns() {
    String watched = "{objects_id: ['%s']}".formatted(van);
    Flow roomy = watch("objects_id: ['%s']".formatted(van));
    Flow narrow =
        api.save(
                Workflow.triggeredBy("object_trigger", watched)
                    .node("wait", "delay", "{milliseconds: 3600000}")
                    .edges("start>wait")
                    .with("{metadata: {max_parallel_runs: 1, max_waiting_runs: 1}}"))
            .activate();
    drive(1);
    eventually(() -> drive(2));

    api.raw().put("/objects/" + van + "/state", at(3)).expect(503);

    assertThat(api.get("/objects/" + van).at("/position/latitude").asInt()).isEqualTo(2);
    assertThat(roomy.executions("").path("total").asInt()).isEqualTo(2);
    assertThat(drive(2).path("executions")).as("a repeated report").isEmpty();
    for (JsonNode run : narrow.executions("").path("items")) {
      api.post("/executions/" + run.path("id") + "/cancel", "{}");
    }
  }
}
