package io.millrace.nodes.objects;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Trigger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The registry fires it, with each of {@link #events} as the input of a run. */
@NodeType(id = "object_trigger", title = "Object", group = "Triggers")
@Doc("Starts a run when an object's state changes, or when it enters or leaves a zone.")
@Example(
    title = "A vehicle enters a loading bay",
    config =
        """
        {"event": "enters", "domains": ["fleet"], "zones_from_tags": [{"tag": "bay"}]}""",
    input = ObjectTrigger.ENTERED,
    output = ObjectTrigger.ENTERED)
public final class ObjectTrigger implements Trigger<ObjectTrigger.Config> {
  static final String ENTERED =
      """
      {"event": "entered", "at": "2027-01-08T08:00:00Z",
       "object_id": "forklift-1", "name": "Forklift 1", "type": "gps_tracker", "domain": "fleet", "tags": [],
       "state": "moving", "additional_properties": {"latitude": 48.105, "longitude": 11.51},
       "previous": {"state": "moving", "additional_properties": {"latitude": 48.2, "longitude": 11.51}},
       "changed": ["latitude"], "type_zone": "tag", "value_zone": "bay", "zone_id": "bay-3"}""";

  /** What starts a run. */
  public enum Event {
    CHANGES,
    ENTERS,
    LEAVES,
    CROSSES
  }

  /** Which objects are watched, and for what. */
  public record Config(
      @Doc("The object's state `changes`, or it `enters`, `leaves` or `crosses` (either) a zone.")
          @Default("changes")
          Event event,
      @Doc("Only these objects. An object must fit each of the four lists that has entries.")
          @JsonProperty("objects_id")
          @Label("Objects")
          @Editor("object")
          List<String> objectsId,
      @Doc("Only objects in one of these domains.") @Editor(value = "objectGroup", of = "domains")
          List<String> domains,
      @Doc("Only objects of one of these types.") @Editor(value = "objectGroup", of = "types")
          List<String> types,
      @Doc("Only objects with one of these tags.") @Editor(value = "objectGroup", of = "tags")
          List<String> tags,
      @Doc("For `changes`: the properties that count, and `state` for the state. Else all do.")
          @ShownWhen(field = "event", is = "changes")
          List<String> watch,
      @Doc(POLYGONS)
          @JsonProperty("zones_as_polygons")
          @Label("Drawn zones")
          @ShownWhen(
              field = "event",
              is = {"enters", "leaves", "crosses"})
          List<Drawn> zonesAsPolygons,
      @Doc(OBJECTS)
          @JsonProperty("zones_as_objects")
          @Label("Zones from objects")
          @ShownWhen(
              field = "event",
              is = {"enters", "leaves", "crosses"})
          List<ByObject> zonesAsObjects,
      @Doc(TAGS)
          @JsonProperty("zones_from_tags")
          @Label("Zones from tags")
          @ShownWhen(
              field = "event",
              is = {"enters", "leaves", "crosses"})
          List<ByTag> zonesFromTags)
      implements ZoneSources, Checked {

    @Override
    public void check(Problems problems) {
      ObjectDescription.checkNames(objectsId, problems.in("objects_id"));
      ObjectDescription.checkNames(domains, problems.in("domains"));
      ObjectDescription.checkNames(types, problems.in("types"));
      ObjectDescription.checkNames(tags, problems.in("tags"));
      if (event != Event.CHANGES) {
        requireZones(problems);
      } else if (namesZones()) {
        problems.add("event", "must be enters, leaves or crosses where zones are named");
      }
    }

    boolean selects(String id, ObjectDescription object) {
      return admits(objectsId, List.of(id))
          && admits(domains, List.of(object.domain()))
          && admits(types, List.of(object.type()))
          && admits(tags, object.tags());
    }
  }

  @Override
  public String triggerType() {
    return "event";
  }

  /** The payloads of the runs that a report starts: one per change, or one per zone crossed. */
  public static List<ObjectNode> events(
      Config config, StateReport report, ObjectRegistry registry) {
    if (!config.selects(report.id(), report.object())) {
      return List.of();
    }
    if (config.event() != Event.CHANGES) {
      return crossings(config, report, registry);
    }
    Set<String> changed = report.after().changesSince(report.before());
    return !changed.isEmpty() && admits(config.watch(), List.copyOf(changed))
        ? List.of(payload("changed", report))
        : List.of();
  }

  private static List<ObjectNode> crossings(
      Config config, StateReport report, ObjectRegistry registry) {
    Position from = report.lastPosition();
    Position to = report.after().position();
    if (to == null || to.equals(from)) {
      return List.of();
    }
    Zones zones = ZoneFinder.find(config, registry);
    List<Zone> wasIn = from == null ? List.of() : zones.around(from);
    List<Zone> isIn = zones.around(to);
    List<ObjectNode> events = new ArrayList<>();
    if (config.event() != Event.ENTERS) {
      events.addAll(payloads("left", wasIn, isIn, report));
    }
    if (config.event() != Event.LEAVES) {
      events.addAll(payloads("entered", isIn, wasIn, report));
    }
    return events;
  }

  private static List<ObjectNode> payloads(
      String event, List<Zone> zones, List<Zone> except, StateReport report) {
    Set<Zone> uncrossed = Set.copyOf(except);
    return zones.stream()
        .filter(zone -> !uncrossed.contains(zone))
        .map(
            zone ->
                payload(event, report)
                    .put("type_zone", zone.source())
                    .put("value_zone", zone.value())
                    .put("zone_id", zone.id()))
        .toList();
  }

  private static ObjectNode payload(String event, StateReport report) {
    ObjectNode payload =
        Json.object()
            .put("event", event)
            .put("at", report.at().toString())
            .put("object_id", report.id());
    payload.setAll((ObjectNode) Json.of(report.object()));
    payload.setAll(report.after().toJson());
    payload.set("previous", report.before().toJson());
    return payload.set("changed", Json.of(report.after().changesSince(report.before())));
  }

  private static boolean admits(List<String> wanted, List<String> found) {
    return wanted.isEmpty() || !Collections.disjoint(wanted, found);
  }
}
