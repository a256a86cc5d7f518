package io.millrace.nodes.objects;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import java.util.List;

/** The three ways in which a node names zones. Only the first that has entries is used. */
public interface ZoneSources {
  String POLYGONS = "Zones drawn here. If there are any, the other two lists of zones are ignored.";
  String OBJECTS = "Objects whose state has `points`. If there are any, tags are ignored.";
  String TAGS = "Tags. Each object of type `gps_zone` that has one of them is a zone.";

  /** A zone that is part of the node. */
  record Drawn(
      @Doc("The corners in order, each with `latitude` and `longitude`.") Polygon polygon) {}

  /** A zone that is an object. */
  record ByObject(
      @Doc("The object's id.")
          @JsonProperty("object_id")
          @Label("Zone")
          @Editor(value = "object", of = "gps_zone")
          String objectId)
      implements Checked {
    @Override
    public void check(Problems problems) {
      ObjectDescription.checkRequiredName(objectId, problems.in("object_id"));
    }
  }

  /** The zones that have a tag. */
  record ByTag(@Doc("The tag.") @Editor(value = "objectGroup", of = "tags") String tag)
      implements Checked {
    @Override
    public void check(Problems problems) {
      ObjectDescription.checkRequiredName(tag, problems.in("tag"));
    }
  }

  List<Drawn> zonesAsPolygons();

  List<ByObject> zonesAsObjects();

  List<ByTag> zonesFromTags();

  default boolean namesZones() {
    return !zonesAsPolygons().isEmpty()
        || !zonesAsObjects().isEmpty()
        || !zonesFromTags().isEmpty();
  }

  default void requireZones(Problems problems) {
    if (!namesZones()) {
      problems.add(
          "zones_as_polygons",
          "at least one zone is required, in zones_as_polygons, zones_as_objects or zones_from_tags");
    }
  }
}
