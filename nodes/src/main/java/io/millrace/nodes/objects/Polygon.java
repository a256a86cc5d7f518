package io.millrace.nodes.objects;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;

/** The outline of a zone, on a flat map with longitude as x. Its border counts as inside. */
@ConfigValue(format = "polygon", types = "array")
public final class Polygon {
  /** About 0.1 mm, in degrees: a point on a slanted edge is not lost to binary rounding. */
  private static final double BORDER_WIDTH = 1e-9;

  private static final double FULL_TURN = 360;

  private final Coordinate[] ring;
  private final Envelope bounds;

  private Polygon(Coordinate[] ring) {
    this.ring = ring;
    this.bounds = CoordinateArrays.envelope(ring);
    bounds.expandBy(BORDER_WIDTH);
  }

  /**
   * Reads a list of points, or text that holds one. Throws {@link IllegalArgumentException} with
   * the reason where it is no polygon.
   */
  public static Polygon fromJson(JsonNode written) {
    JsonNode points = written.isTextual() ? parse(written.asText()) : written;
    if (!points.isArray() || points.size() < 3) {
      throw new IllegalArgumentException(
          "must be a list of at least 3 points, but is " + Json.preview(points));
    }
    List<Coordinate> corners = new ArrayList<>();
    points.forEach(point -> corners.add(corner(point, corners.size() + 1)));
    corners.add(corners.get(0));
    Coordinate[] flat = corners.toArray(Coordinate[]::new);
    Coordinate[] unwrapped = unwrap(flat);
    // A band or a cap around the whole earth does not close when unwrapped, and is meant as drawn.
    Coordinate[] ring = enclosesAnArea(unwrapped) ? unwrapped : flat;
    if (!enclosesAnArea(ring)) {
      throw new IllegalArgumentException("must enclose an area, but its points lie on one line");
    }
    return new Polygon(ring);
  }

  private static JsonNode parse(String text) {
    try {
      return Json.parse(text);
    } catch (MalformedJsonException malformed) {
      throw new IllegalArgumentException(
          "must be a list of points in JSON: " + malformed.getMessage(), malformed);
    }
  }

  private static Coordinate corner(JsonNode point, int number) {
    try {
      Position corner = Position.read(point);
      return new Coordinate(corner.longitude(), corner.latitude());
    } catch (IllegalArgumentException wrong) {
      throw new IllegalArgumentException(
          "has a wrong point, number %d: %s".formatted(number, wrong.getMessage()), wrong);
    }
  }

  /** Lets each edge take the short way round, which puts x beyond 180 where it crosses there. */
  private static Coordinate[] unwrap(Coordinate[] flat) {
    Coordinate[] ring = flat.clone();
    for (int i = 1; i < ring.length; i++) {
      double turns = Math.rint((ring[i - 1].x - flat[i].x) / FULL_TURN);
      ring[i] = new Coordinate(flat[i].x + turns * FULL_TURN, flat[i].y);
    }
    return ring;
  }

  private static boolean enclosesAnArea(Coordinate[] ring) {
    if (!CoordinateArrays.isRing(ring)) {
      return false;
    }
    Coordinate[] corners = CoordinateArrays.removeRepeatedPoints(ring);
    for (int i = 2; i < corners.length; i++) {
      if (Orientation.index(corners[0], corners[1], corners[i]) != Orientation.COLLINEAR) {
        return true;
      }
    }
    return false;
  }

  /** The places on the flat map that stand for a position. */
  static List<Coordinate> placesOf(Position position) {
    return List.of(
        new Coordinate(position.longitude(), position.latitude()),
        new Coordinate(position.longitude() + FULL_TURN, position.latitude()),
        new Coordinate(position.longitude() - FULL_TURN, position.latitude()));
  }

  Envelope bounds() {
    return bounds;
  }

  boolean covers(Coordinate place) {
    return PointLocation.isInRing(place, ring)
        || Distance.pointToSegmentString(place, ring) <= BORDER_WIDTH;
  }
}
