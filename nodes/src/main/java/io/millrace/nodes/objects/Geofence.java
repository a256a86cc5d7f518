package io.millrace.nodes.objects;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Handles;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.objects.ObjectRegistry.Located;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Routes by where the registry's objects are. */
@NodeType(
    id = "geofence",
    title = "Geofence",
    group = "Logic",
    effect = Effect.READS,
    handles = {Handles.TRUE, Handles.FALSE},
    fallback = Handles.FALSE)
@Doc(
    "Leaves by `true` with the first object that is inside a zone, or outside all of them, and else"
        + " by `false`. A point on a border is inside. An object with no position is neither.")
@Example(
    title = "Is the forklift in the yard?",
    config =
        """
        {"objects_id": ["forklift-1"], "activation_method": "inside",
         "zones_as_polygons": [{"polygon": [
           {"latitude": 48.10, "longitude": 11.50}, {"latitude": 48.11, "longitude": 11.50},
           {"latitude": 48.11, "longitude": 11.52}, {"latitude": 48.10, "longitude": 11.52}]}]}""",
    output =
        """
        {"object_id": "forklift-1", "domain": "", "type_zone": "polygon", "value_zone": "0"}""")
@Example(
    title = "Has any vehicle left the site?",
    config =
        """
        {"domains": ["fleet"], "zones_from_tags": [{"tag": "site"}], "activation_method": "outside"}""",
    handle = Handles.FALSE,
    output =
        """
        {"object_id": "", "domain": "", "type_zone": "", "value_zone": ""}""")
public final class Geofence implements Node<Geofence.Config> {
  private static final int MOST_WARNINGS = 20;

  /** What an object must be for the node to leave by {@code true}. */
  public enum Method {
    INSIDE,
    OUTSIDE,
    BOTH
  }

  /** Which objects are tested against which zones. */
  public record Config(
      @Doc("The objects to test, in this order.")
          @JsonProperty("objects_id")
          @Label("Objects")
          @Editor("object")
          List<String> objectsId,
      @Doc("Domains whose objects are tested, after those named by id.")
          @Editor(value = "objectGroup", of = "domains")
          List<String> domains,
      @Doc(POLYGONS) @JsonProperty("zones_as_polygons") @Label("Drawn zones")
          List<Drawn> zonesAsPolygons,
      @Doc(OBJECTS) @JsonProperty("zones_as_objects") @Label("Zones from objects")
          List<ByObject> zonesAsObjects,
      @Doc(TAGS) @JsonProperty("zones_from_tags") @Label("Zones from tags")
          List<ByTag> zonesFromTags,
      @Doc("`inside` any zone, `outside` all, or `both`: any object that has a position.")
          @JsonProperty("activation_method")
          @Label("Holds for an object that is")
          Method activationMethod)
      implements ZoneSources, Checked {

    @Override
    public void check(Problems problems) {
      if (objectsId.isEmpty() && domains.isEmpty()) {
        problems.add("objects_id", "at least one object is required, in objects_id or domains");
      }
      ObjectDescription.checkNames(objectsId, problems.in("objects_id"));
      ObjectDescription.checkNames(domains, problems.in("domains"));
      requireZones(problems);
    }
  }

  /** An object with a position, and the domain by which it was chosen, if by any. */
  private record Candidate(String id, String domain, Position position) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    ObjectRegistry registry = context.service(ObjectRegistry.class);
    Zones zones = ZoneFinder.find(config, registry);
    List<String> warnings = new ArrayList<>(zones.problems());
    List<Candidate> candidates = candidates(config, registry, warnings);
    ObjectNode metadata =
        Json.object().put("objects", candidates.size()).put("zones", zones.all().size());
    Outcome outcome =
        candidates.stream()
            .flatMap(object -> test(object, zones, config.activationMethod(), metadata).stream())
            .findFirst()
            .orElseGet(() -> Outcome.to(Handles.FALSE, result("", "", "", "")));
    if (!warnings.isEmpty()) {
      List<String> shown = warnings.stream().limit(MOST_WARNINGS).toList();
      metadata.set("warnings", Json.of(shown));
      context.log(LogLevel.WARNING, String.join("; ", shown), null);
    }
    return outcome.withMetadata(metadata);
  }

  private static Optional<Outcome> test(
      Candidate object, Zones zones, Method method, ObjectNode metadata) {
    List<Zone> around = zones.around(object.position());
    boolean inside = !around.isEmpty();
    boolean holds =
        switch (method) {
          case INSIDE -> inside;
          // The object may be in the very zone that could not be read.
          case OUTSIDE -> !inside && zones.problems().isEmpty();
          case BOTH -> !zones.all().isEmpty();
        };
    if (!holds) {
      return Optional.empty();
    }
    Zone zone = (inside ? around : zones.all()).get(0);
    metadata.put("inside", inside).set("position", Json.of(object.position()));
    if (inside) {
      metadata.put("zone_id", zone.id());
    }
    return Optional.of(
        Outcome.to(
            Handles.TRUE, result(object.id(), object.domain(), zone.source(), zone.value())));
  }

  private static List<Candidate> candidates(
      Config config, ObjectRegistry registry, List<String> warnings) {
    List<Candidate> candidates = new ArrayList<>();
    Map<String, List<Located>> byId =
        registry.withIds(config.objectsId()).stream().collect(groupingBy(Located::id));
    for (String id : config.objectsId()) {
      if (!byId.containsKey(id)) {
        warnings.add("Object '%s' does not exist".formatted(id));
      }
      addLocated(byId.getOrDefault(id, List.of()), "", candidates, warnings);
    }
    Map<String, List<Located>> byDomain =
        registry.inDomains(config.domains()).stream().collect(groupingBy(Located::domain));
    for (String domain : config.domains()) {
      if (!byDomain.containsKey(domain)) {
        warnings.add("Domain '%s' has no objects".formatted(domain));
      }
      addLocated(byDomain.getOrDefault(domain, List.of()), domain, candidates, warnings);
    }
    return candidates;
  }

  private static void addLocated(
      List<Located> objects, String domain, List<Candidate> candidates, List<String> warnings) {
    for (Located object : objects) {
      Position position = object.position();
      if (position == null) {
        warnings.add("Object '%s' has no position".formatted(object.id()));
      } else {
        candidates.add(new Candidate(object.id(), domain, position));
      }
    }
  }

  private static ObjectNode result(String objectId, String domain, String source, String value) {
    return Json.object()
        .put("object_id", objectId)
        .put("domain", domain)
        .put("type_zone", source)
        .put("value_zone", value);
  }
}
