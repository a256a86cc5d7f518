package io.millrace.nodes.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.json.Json;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolygonTest {
  /** Corners are written as latitude,longitude with spaces between them. */
  private static Polygon polygon(String corners) {
    ArrayNode points = Json.array();
    for (String corner : corners.split(" ")) {
      points.addObject().put("lat", corner.split(",")[0]).put("lng", corner.split(",")[1]);
    }
    return Polygon.fromJson(points);
  }

  private static boolean holds(Polygon polygon, double latitude, double longitude) {
    Zones zones = new Zones(List.of(new Zone("polygon", "0", "", polygon)), List.of());
    return !zones.around(new Position(latitude, longitude)).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          west of 180      | -16,179 -16,-179 -17,-179 -17,179 | -16.5 | 179.5  | true
          east of 180      | -16,179 -16,-179 -17,-179 -17,179 | -16.5 | -179.5 | true
          on 180           | -16,-179 -17,-179 -17,179 -16,179 | -16.5 | 180    | true
          far from 180     | -16,179 -16,-179 -17,-179 -17,179 | -16.5 | 0      | false
          180 is -180      | 0,179 0,180 1,180 1,179           | 0.5   | -180   | true
          corner           | 0,0 0,1 1,1 1,0                   | 1     | 1      | true
          upper edge       | 0,0 0,1 1,1 1,0                   | 1     | 0.5    | true
          right edge       | 0,0 0,1 1,1 1,0                   | 0.5   | 1      | true
          a centimetre out | 0,0 0,1 1,1 1,0                   | 0.5   | 1.0000001 | false
          slanted edge     | 48.1,11.1 48.4,11.7 48.1,11.7     | 48.2  | 11.3   | true
          other side of it | 48.1,11.1 48.4,11.7 48.4,11.1     | 48.2  | 11.3   | true
          in a notch       | 0,0 0,4 4,4 1,2 4,0               | 3     | 2      | false
          level with a tip | 0,0 0,4 4,4 1,2 4,0               | 1     | 1      | true
          closed by hand   | 0,0 0,1 1,1 0,0                   | 0.2   | 0.8    | true
          bow tie          | 0,0 2,2 0,2 2,0                   | 1     | 1.9    | true
          whole earth      | -90,-180 90,-180 90,180 -90,180   | 48    | 11     | true
          polar cap        | -60,-180 -60,0 -60,180 -90,180 -90,-180 | -75 | 100 | true
          """)
  void knowsWhatIsInside(
      String title, String corners, double latitude, double longitude, boolean inside) {
    assertThat(holds(polygon(corners), latitude, longitude)).as(title).isEqualTo(inside);
  }

  @Property(seed = "180", tries = 500)
  void aDiamondHoldsTheSamePointsAtEveryLongitude(
      @ForAll @IntRange(min = 170, max = 190) int centre,
      @ForAll @IntRange(min = -6, max = 6) int north,
      @ForAll @IntRange(min = -6, max = 6) int east) {
    Polygon diamond =
        polygon(
            "0,%d 5,%d 0,%d -5,%d"
                .formatted(wrap(centre - 5), wrap(centre), wrap(centre + 5), wrap(centre)));
    assertThat(holds(diamond, north, wrap(centre + east)))
        .isEqualTo(Math.abs(north) + Math.abs(east) <= 5);
  }

  private static int wrap(int longitude) {
    return longitude > 180 ? longitude - 360 : longitude;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,0 1,1       | at least 3 points
          0,0 1,1 2,2   | its points lie on one line
          0,0 0,0 0,0   | its points lie on one line
          0,0 91,1 1,0  | number 2: latitude must be a number from -90 to 90, but is "91"
          0,0 1,1 1,NaN | number 3: longitude must be a number from -180 to 180, but is "NaN"
          """)
  void saysWhyPointsAreNoPolygon(String corners, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> polygon(corners))
        .withMessageContaining(message);
  }
}
