package io.millrace.nodes.objects;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.core.kit.TestJson.json;
import static io.millrace.nodes.objects.MemoryRegistry.box;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Example;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ObjectTriggerTest {
  private static final Instant NOW = Instant.parse("2027-01-08T08:00:00Z");
  private static final ObjectDescription VAN =
      new ObjectDescription("Van", "gps_tracker", "fleet", List.of("cooled"));

  private final MemoryRegistry registry =
      new MemoryRegistry()
          .zone("a", box(0, 0, 2, 1), "yard", "site")
          .zone("b", box(1, 0, 3, 1), "yard");

  private static ObjectState state(String state) {
    return ConfigBinder.bind(ObjectState.class, json(state));
  }

  private List<ObjectNode> events(String config, StateReport report) {
    return ObjectTrigger.events(
        ConfigBinder.bind(ObjectTrigger.Config.class, json(config)), report, registry);
  }

  private List<ObjectNode> changes(String config, String before, String after) {
    return events(config, new StateReport("van", VAN, state(before), null, state(after), NOW));
  }

  /** Null stands for no position. */
  private List<String> drive(String event, Double from, Double to) {
    ObjectState after =
        state("{additional_properties: {latitude: %s, longitude: 0.5}}".formatted(to));
    Position last = from == null ? null : new Position(from, 0.5);
    return events(
            "{event: '%s', zones_from_tags: [{tag: 'yard'}, {tag: 'site'}]}".formatted(event),
            new StateReport("van", VAN, ObjectState.unknown(), last, after, NOW))
        .stream()
        .map(payload -> payload.get("event").asText() + " " + payload.get("zone_id").asText())
        .toList();
  }

  @Test
  void givesWhatItsExampleShows() {
    Example example = ObjectTrigger.class.getAnnotation(Example.class);
    JsonNode shown = json(example.output());
    ObjectState before = state(shown.get("previous").toString());
    StateReport report =
        new StateReport(
            "forklift-1",
            new ObjectDescription("Forklift 1", "gps_tracker", "fleet", List.of()),
            before,
            before.position(),
            state(ConfigBinder.knownFields(ObjectState.class, shown).toString()),
            NOW);
    var config = ConfigBinder.bind(ObjectTrigger.Config.class, json(example.config()));
    assertJson(
        Json.of(ObjectTrigger.events(config, report, MemoryRegistry.ofExamples())), List.of(shown));
  }

  @Test
  void firesOncePerZoneCrossedAndLeavesFirst() {
    assertThat(drive("crosses", -1.0, 1.5)).containsExactly("entered a", "entered b");
    assertThat(drive("crosses", 0.5, 2.5)).containsExactly("left a", "entered b");
    assertThat(drive("enters", 0.5, 2.5)).containsExactly("entered b");
    assertThat(drive("leaves", 0.5, 2.5)).containsExactly("left a");
  }

  @Test
  void movingWithinOrOutsideAZoneOrLosingTheFixIsNoCrossing() {
    assertThat(drive("crosses", 0.2, 0.7)).isEmpty();
    assertThat(drive("crosses", -1.0, 5.0)).isEmpty();
    assertThat(drive("crosses", 0.5, null)).isEmpty();
  }

  @Test
  void aFirstPositionCanEnterAndCannotLeave() {
    assertThat(drive("crosses", null, 0.5)).containsExactly("entered a");
    assertThat(drive("crosses", null, 5.0)).isEmpty();
  }

  @Test
  void aRepeatedReportIsNoChange() {
    assertThat(
            changes(
                "{}",
                "{state: 'on', additional_properties: {a: 1, b: [2], c: null}}",
                "{additional_properties: {b: [2.0], a: 1.0}, state: 'on'}"))
        .isEmpty();
  }

  @Test
  void namesWhatChangedAndWatchesOnlyWhatItIsTold() {
    String before = "{state: 'on', additional_properties: {rpm: 1, door: 'open'}}";
    String after = "{state: 'on', additional_properties: {rpm: 2, load: 5}}";
    assertJson(changes("{}", before, after).get(0).get("changed"), "['rpm', 'load', 'door']");
    assertThat(changes("{watch: ['state']}", before, after)).isEmpty();
    assertThat(changes("{watch: ['state', 'door']}", before, after)).hasSize(1);
    assertThat(changes("{watch: ['state']}", before, "{state: 'off'}")).hasSize(1);
  }

  @Test
  void anObjectMustFitEveryListThatHasEntries() {
    String all =
        "{objects_id: ['van', 'bus'], domains: ['fleet'], types: ['gps_tracker'], tags: ['cooled']}";
    assertThat(changes(all, "{}", "{state: 1}")).hasSize(1);
    for (String name : List.of("'van'", "'fleet'", "'gps_tracker'", "'cooled'")) {
      assertThat(changes(all.replace(name, "'other'"), "{}", "{state: 1}")).as(name).isEmpty();
    }
  }

  @Test
  void zonesAndCrossingsGoTogether() {
    NodeKit.of(new ObjectTrigger())
        .config("{event: 'enters'}")
        .assertInvalid("zones_as_polygons", "at least one zone");
    NodeKit.of(new ObjectTrigger())
        .config("{zones_from_tags: [{tag: 'yard'}]}")
        .assertInvalid("event", "where zones are named");
  }

  @Test
  void aStateWarnsOfAPositionOrOutlineThatCannotBeUsed() {
    assertThat(state("{additional_properties: {latitude: '48.1N', longitude: 11}}").warnings(true))
        .containsExactly(
            "The object has no position: latitude must be a number from -90 to 90, but is \"48.1N\"",
            "The zone has no outline: points must be a list of at least 3 points, but is null");
    assertThat(state("{state: 'on'}").warnings(false)).isEmpty();
  }
}
