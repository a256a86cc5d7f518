package io.millrace.nodes.objects;

import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** A node's zones, indexed by their bounding boxes so that a position meets only those near it. */
final class Zones {
  private final List<Zone> zones;
  private final List<String> problems;
  private final STRtree index = new STRtree();

  Zones(List<Zone> zones, List<String> problems) {
    this.zones = zones;
    this.problems = problems;
    for (int place = 0; place < zones.size(); place++) {
      index.insert(zones.get(place).polygon().bounds(), place);
    }
  }

  /** The zones that hold a position, in the order in which the node names them. */
  List<Zone> around(Position position) {
    BitSet found = new BitSet();
    for (Coordinate point : Polygon.placesOf(position)) {
      index.query(
          new Envelope(point),
          item -> {
            int place = (Integer) item;
            if (zones.get(place).polygon().covers(point)) {
              found.set(place);
            }
          });
    }
    return found.stream().mapToObj(zones::get).toList();
  }

  List<Zone> all() {
    return zones;
  }

  /** Why zones that the node names are not among these. */
  List<String> problems() {
    return problems;
  }
}
