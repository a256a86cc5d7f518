package io.millrace.nodes.objects;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What nodes read of the server's objects. No call asks the database once per object. */
public interface ObjectRegistry {
  /** An object, and where its latest state puts it. */
  record Located(String id, String domain, @Nullable Position position) {}

  /** An object's outline, or the reason why it has none. */
  record Outline(@Nullable Polygon polygon, String problem) {
    public static Outline read(JsonNode points) {
      try {
        return new Outline(Polygon.fromJson(points), "");
      } catch (IllegalArgumentException unreadable) {
        return new Outline(null, "points " + unreadable.getMessage());
      }
    }
  }

  /** An object that serves as a zone, with the tag by which it was found, if by any. */
  record ZoneObject(String id, String tag, Outline outline) {}

  /** Those of the objects that exist, in any order. */
  List<Located> withIds(List<String> ids);

  /** In order of id. */
  List<Located> inDomains(List<String> domains);

  /** Those of the objects that exist, whatever their type, in any order. */
  List<ZoneObject> zonesWithIds(List<String> ids);

  /** The objects of type {@code gps_zone} in order of id, once for each of the tags they have. */
  List<ZoneObject> zonesTagged(List<String> tags);
}
