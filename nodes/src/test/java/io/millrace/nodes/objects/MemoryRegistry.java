package io.millrace.nodes.objects;

import static io.millrace.core.kit.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A registry for tests of nodes, which counts how often it is asked. */
final class MemoryRegistry implements ObjectRegistry {
  private record Entry(ObjectDescription object, ObjectState state) {}

  private final Map<String, Entry> entries = new TreeMap<>();
  int calls;

  /** The site that the nodes' documented examples speak of. */
  static MemoryRegistry ofExamples() {
    return new MemoryRegistry()
        .tracker("forklift-1", "fleet", "{latitude: 48.105, longitude: 11.51}")
        .zone("works", box(48, 11, 49, 12), "site")
        .zone("bay-3", box(48.1, 11.5, 48.11, 11.52), "bay");
  }

  static String box(double south, double west, double north, double east) {
    return Json.write(
        List.of(
            Map.of("lat", south, "lng", west),
            Map.of("lat", north, "lng", west),
            Map.of("lat", north, "lng", east),
            Map.of("lat", south, "lng", east)));
  }

  MemoryRegistry tracker(String id, String domain, String properties) {
    var object = new ObjectDescription(id, "gps_tracker", domain, List.of());
    entries.put(id, new Entry(object, new ObjectState(null, (ObjectNode) json(properties))));
    return this;
  }

  MemoryRegistry zone(String id, String points, String... tags) {
    var object = new ObjectDescription(id, "gps_zone", "zones", List.of(tags));
    entries.put(id, new Entry(object, new ObjectState(null, Json.object().put("points", points))));
    return this;
  }

  @Override
  public List<Located> withIds(List<String> ids) {
    return located().filter(object -> ids.contains(object.id())).toList();
  }

  @Override
  public List<Located> inDomains(List<String> domains) {
    return located().filter(object -> domains.contains(object.domain())).toList();
  }

  @Override
  public List<ZoneObject> zonesWithIds(List<String> ids) {
    return ask().filter(ids::contains).map(id -> zoneObject(id, "")).toList();
  }

  @Override
  public List<ZoneObject> zonesTagged(List<String> tags) {
    return ask()
        .flatMap(
            id ->
                entries.get(id).object().tags().stream()
                    .filter(tags::contains)
                    .map(tag -> zoneObject(id, tag)))
        .toList();
  }

  private Stream<Located> located() {
    return ask()
        .map(
            id ->
                new Located(
                    id, entries.get(id).object().domain(), entries.get(id).state().position()));
  }

  private ZoneObject zoneObject(String id, String tag) {
    return new ZoneObject(id, tag, Outline.read(entries.get(id).state().points()));
  }

  private Stream<String> ask() {
    calls++;
    return entries.keySet().stream();
  }
}
