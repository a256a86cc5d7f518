package io.millrace.nodes.objects;

import static java.util.stream.Collectors.groupingBy;

import io.millrace.nodes.objects.ObjectRegistry.ZoneObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the zones that a node names, as they are now. */
final class ZoneFinder {
  private final List<Zone> zones = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  private ZoneFinder() {}

  static Zones find(ZoneSources sources, ObjectRegistry registry) {
    ZoneFinder finder = new ZoneFinder();
    if (!sources.zonesAsPolygons().isEmpty()) {
      sources.zonesAsPolygons().forEach(finder::addDrawn);
    } else if (!sources.zonesAsObjects().isEmpty()) {
      finder.addObjects(
          sources.zonesAsObjects().stream().map(ZoneSources.ByObject::objectId).toList(), registry);
    } else {
      finder.addTagged(
          sources.zonesFromTags().stream().map(ZoneSources.ByTag::tag).toList(), registry);
    }
    return new Zones(finder.zones, finder.problems);
  }

  private void addDrawn(ZoneSources.Drawn drawn) {
    zones.add(new Zone("polygon", String.valueOf(zones.size()), "", drawn.polygon()));
  }

  private void addObjects(List<String> ids, ObjectRegistry registry) {
    Map<String, List<ZoneObject>> byId =
        registry.zonesWithIds(ids).stream().collect(groupingBy(ZoneObject::id));
    for (String id : ids) {
      if (!byId.containsKey(id)) {
        problems.add("Zone '%s' does not exist".formatted(id));
      }
      byId.getOrDefault(id, List.of()).forEach(zone -> add("object", id, zone));
    }
  }

  private void addTagged(List<String> tags, ObjectRegistry registry) {
    Map<String, List<ZoneObject>> byTag =
        registry.zonesTagged(tags).stream().collect(groupingBy(ZoneObject::tag));
    for (String tag : tags) {
      byTag.getOrDefault(tag, List.of()).forEach(zone -> add("tag", tag, zone));
    }
    if (byTag.isEmpty()) {
      problems.add("No object of type gps_zone has the tag " + String.join(" or ", tags));
    }
  }

  private void add(String source, String value, ZoneObject zone) {
    if (!seen.add(zone.id())) {
      return;
    }
    Polygon polygon = zone.outline().polygon();
    if (polygon == null) {
      problems.add("Zone '%s' has no outline: %s".formatted(zone.id(), zone.outline().problem()));
    } else {
      zones.add(new Zone(source, value, zone.id(), polygon));
    }
  }
}
