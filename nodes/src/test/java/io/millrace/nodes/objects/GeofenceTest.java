package io.millrace.nodes.objects;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.nodes.objects.MemoryRegistry.box;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GeofenceTest {
  private static final String NOBODY = "{object_id: '', domain: '', type_zone: '', value_zone: ''}";
  private static final String YARDS = "zones_from_tags: [{tag: 'yard'}]";

  private final MemoryRegistry registry =
      new MemoryRegistry()
          .zone("north", box(10, 0, 11, 1), "yard")
          .zone("south", box(0, 0, 1, 1), "yard", "cold")
          .tracker("away", "fleet", "{latitude: '5', longitude: '5'}")
          .tracker("home", "fleet", "{latitude: '0.5', longitude: ' 0,5 '}")
          .tracker("blind", "spares", "{latitude: '', longitude: ''}")
          .tracker("new", "spares", "{}");

  private NodeKit kit(String method, String fields) {
    return NodeKit.of(new Geofence())
        .service(ObjectRegistry.class, registry)
        .config("{activation_method: '%s', %s}".formatted(method, fields));
  }

  @Test
  void findsTheObjectOfADomainThatIsInATaggedZone() {
    NodeResult result =
        kit("inside", "domains: ['fleet'], " + YARDS)
            .run()
            .assertHandle("true")
            .assertOutput(
                "{object_id: 'home', domain: 'fleet', type_zone: 'tag', value_zone: 'yard'}");
    assertJson(
        result.metadata(),
        "{objects: 2, zones: 2, inside: true, zone_id: 'south', position: {latitude: 0.5, longitude: 0.5}}");
  }

  @Test
  void namesTheZoneObjectAndNoDomainForAnObjectChosenById() {
    kit(
            "inside",
            "objects_id: ['home'], zones_as_objects: [{object_id: 'north'}, {objectId: 'south'}]")
        .run()
        .assertOutput("{object_id: 'home', domain: '', type_zone: 'object', value_zone: 'south'}");
  }

  @Test
  void outsideMeansOutsideEveryZone() {
    kit("outside", "objects_id: ['home'], " + YARDS)
        .run()
        .assertHandle("false")
        .assertOutput(NOBODY);
    kit("outside", "objects_id: ['home', 'away'], " + YARDS)
        .run()
        .assertHandle("true")
        .assertOutput("{object_id: 'away', domain: '', type_zone: 'tag', value_zone: 'yard'}");
  }

  @Test
  void bothHoldsForTheFirstObjectThatHasAPosition() {
    for (String order : List.of("home", "away")) {
      NodeResult result =
          kit("both", "objects_id: ['new', '%s'], domains: ['fleet'], %s".formatted(order, YARDS))
              .run();
      assertThat(result.output().get("object_id").asText()).isEqualTo(order);
      assertThat(result.metadata().get("inside").asBoolean()).isEqualTo(order.equals("home"));
    }
  }

  @Test
  void anObjectWithoutAPositionIsNeitherInsideNorOutside() {
    for (String method : List.of("inside", "outside", "both")) {
      NodeResult result =
          kit(method, "objects_id: ['gone'], domains: ['spares', 'none'], " + YARDS).run();
      assertJson(
          result.assertHandle("false").metadata().get("warnings"),
          List.of(
              "Object 'gone' does not exist",
              "Object 'blind' has no position",
              "Object 'new' has no position",
              "Domain 'none' has no objects"));
    }
  }

  @Test
  void usesOnlyTheFirstSourceOfZones() {
    String elsewhere = "zones_as_polygons: [{polygon: %s}], ".formatted(box(20, 20, 21, 21));
    kit(
            "inside",
            "objects_id: ['home'], zones_as_objects: [{object_id: 'south'}], " + elsewhere + YARDS)
        .run()
        .assertHandle("false");
    kit("inside", "objects_id: ['home'], zones_as_objects: [{object_id: 'north'}], " + YARDS)
        .run()
        .assertHandle("false");
  }

  @Test
  void nothingIsOutsideZonesThatCannotBeRead() {
    registry.zone("torn", "[{\"lat\": 1", "yard");
    Map.of(
            YARDS,
            "Zone 'torn' has no outline: points must be a list of points in JSON",
            "zones_from_tags: [{tag: 'yrad'}]",
            "No object of type gps_zone has the tag yrad",
            "zones_as_objects: [{object_id: 'west'}]",
            "Zone 'west' does not exist")
        .forEach(
            (zones, warning) -> {
              NodeResult result = kit("outside", "objects_id: ['away'], " + zones).run();
              assertThat(result.assertHandle("false").metadata().at("/warnings/0").asText())
                  .startsWith(warning);
            });
    kit("inside", "objects_id: ['home'], " + YARDS).run().assertHandle("true");
  }

  @Test
  void asksTheRegistryAsOftenForAThousandObjectsAsForOne() {
    kit("inside", "domains: ['fleet'], " + YARDS).run();
    int callsForFew = registry.calls;
    for (int n = 0; n < 1000; n++) {
      double west = n / 10.0;
      registry.zone("z" + n, box(30, west, 31, west + 0.05), "many");
      registry.tracker(
          "t" + n, "many", "{latitude: %d, longitude: %s}".formatted(n == 999 ? 30 : 29, west));
    }
    NodeResult result = kit("inside", "domains: ['many'], zones_from_tags: [{tag: 'many'}]").run();
    assertThat(result.output().get("object_id").asText()).isEqualTo("t999");
    assertThat(result.metadata().get("zone_id").asText()).isEqualTo("z999");
    assertThat(registry.calls).isEqualTo(2 * callsForFew);
  }

  @Test
  void refusesWhatIsMissingOrWrong() {
    NodeKit empty =
        kit("inside", "zones_as_objects: [], objects_id: [], domains: [], zones_from_tags: []");
    empty.assertInvalid("objects_id", "at least one object");
    empty.assertInvalid("zones_as_polygons", "at least one zone");
    kit("near", "domains: ['fleet'], " + YARDS)
        .assertInvalid("activation_method", "inside, outside, both");
    kit("inside", "domains: [' '], " + YARDS).assertInvalid("domains[0]", "blank");
    kit("inside", "domains: ['fleet'], zones_as_polygons: [{polygon: []}]")
        .assertInvalid("zones_as_polygons[0].polygon", "at least 3 points");
  }
}
