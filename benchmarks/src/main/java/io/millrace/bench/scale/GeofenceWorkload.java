package io.millrace.bench.scale;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.nodes.objects.ObjectRegistry;
import io.millrace.nodes.objects.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * As many zones as objects, of which only the last is in one, so that every object is tested. An
 * item is one object and one zone.
 */
public final class GeofenceWorkload {
  /** The node's data. */
  public static final String CONFIG =
      """
      {"domains": ["bench-fleet"], "zones_from_tags": [{"tag": "bench-yard"}], "activation_method": "inside"}""";

  public static final String DOMAIN = "bench-fleet";
  public static final String TAG = "bench-yard";

  private static final int CORNERS = 24;
  private static final int PER_ROW = 100;
  private static final double SPACING = 0.01;
  private static final double RADIUS = 0.004;

  private GeofenceWorkload() {}

  static Workload inMemory() {
    return new Workload(
        "Geofence, as many zones as objects", 1_000, 10_000, GeofenceWorkload::trial);
  }

  private static Trial trial(int size) {
    Registry registry = new Registry(new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < size; n++) {
      registry.objects.add(new ObjectRegistry.Located(objectId(n), DOMAIN, position(n, size)));
      registry.zones.add(
          new ObjectRegistry.ZoneObject("zone-" + n, TAG, ObjectRegistry.Outline.read(outline(n))));
    }
    FlowKit flow =
        FlowKit.installed()
            .service(ObjectRegistry.class, registry)
            .node("it", "geofence", CONFIG)
            .edges("start>it");
    return new Trial(flow, Json.object(), size, output -> isRight(output, size));
  }

  public static String objectId(int n) {
    return String.format(Locale.ROOT, "bench-object-%05d", n);
  }

  /** All but the last lie in their zone's bounding box and outside the zone: the costly case. */
  public static Position position(int n, int size) {
    double offset = n == size - 1 ? 0 : 0.9 * RADIUS;
    return new Position(centre(n).latitude() + offset, centre(n).longitude() + offset);
  }

  /** A round zone. */
  public static JsonNode outline(int n) {
    return Json.of(
        IntStream.range(0, CORNERS)
            .mapToDouble(corner -> 2 * Math.PI * corner / CORNERS)
            .mapToObj(
                angle ->
                    new Position(
                        centre(n).latitude() + RADIUS * Math.sin(angle),
                        centre(n).longitude() + RADIUS * Math.cos(angle)))
            .toList());
  }

  public static boolean isRight(JsonNode output, int size) {
    return output.path("object_id").asText().equals(objectId(size - 1));
  }

  private static Position centre(int n) {
    int row = n / PER_ROW;
    return new Position(48 + row * SPACING, 11 + n % PER_ROW * SPACING);
  }

  private record Registry(
      List<ObjectRegistry.Located> objects, List<ObjectRegistry.ZoneObject> zones)
      implements ObjectRegistry {
    @Override
    public List<Located> withIds(List<String> ids) {
      return List.of();
    }

    @Override
    public List<Located> inDomains(List<String> domains) {
      return objects;
    }

    @Override
    public List<ZoneObject> zonesWithIds(List<String> ids) {
      return List.of();
    }

    @Override
    public List<ZoneObject> zonesTagged(List<String> tags) {
      return zones;
    }
  }
}
