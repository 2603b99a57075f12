package org.hoardlab.workload.streets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hoardlab.geometry.Degrees;
import org.hoardlab.geometry.LatLon;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.FileKind;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Point;

/**
 * A street map as it was read.
 *
 * @param sights those that the file marks, if they are near the streets
 * @param credit that its licence asks for, or nothing
 * @param summary one line that says what was understood
 */
public record MapFile(
    StreetMap map, List<Point> sights, String credit, String summary, List<Problem> warnings) {
  /** A sight further than this, in metres, is on a street that was left out. */
  private static final double SIGHT_REACH = 150;

  /**
   * Reads OpenStreetMap, GeoJSON or well-known text, and keeps the largest connected part. Degrees
   * become metres from the origin, or else from the first street's first point.
   *
   * @throws BadInputException with the line and cause
   */
  public static MapFile read(Path file, Optional<LatLon> origin) {
    Drawing drawing = new Drawing(file);
    FileKind kind = FileKind.of(file).orElse(FileKind.WKT);
    switch (kind) {
      case OSM_XML, XML -> OsmXmlFile.read(drawing);
      case OSM_PBF -> OsmPbfFile.read(drawing);
      case OSM_JSON -> OsmJsonFile.read(drawing);
      case GEOJSON, JSON -> GeoJsonFile.read(drawing);
      case WKT -> WktFile.read(drawing);
      default -> throw kind.refusal(file, "a street map that can be read");
    }
    boolean osm = !Set.of(FileKind.GEOJSON, FileKind.JSON, FileKind.WKT).contains(kind);
    if (drawing.streets.isEmpty()) {
      throw drawing.omissions.refusal(
          drawing.openStreetMap
              ? "holds no way of OpenStreetMap that can be walked"
              : "holds no LINESTRING");
    }
    String frame = toMetres(drawing, osm, origin);
    // In OpenStreetMap, ways that meet share a node, and those that only cross do not.
    Network whole = osm ? new Network(drawing.streets) : Joints.join(file, drawing.streets);
    drawing.streets.clear();
    List<Problem> warnings = new ArrayList<>();
    StreetMap map = new StreetMap(file, largestPart(file, whole, warnings));
    List<Point> sights = new ArrayList<>();
    for (Point sight : new LinkedHashSet<>(drawing.sights)) {
      if (map.isWithin(sight, SIGHT_REACH)) {
        sights.add(sight);
      } else {
        drawing.omissions.add(0, "sights that are far from the streets");
      }
    }
    warnings.addAll(drawing.omissions.warnings());
    String summary =
        String.format(
            Locale.ROOT,
            "%s: %.1f km of streets with %,d points, and %,d sights; %s",
            file,
            map.length() / 1000,
            map.junctions().size(),
            sights.size(),
            frame);
    return new MapFile(
        map,
        sights,
        drawing.openStreetMap ? "© OpenStreetMap contributors" : "",
        summary,
        warnings);
  }

  /**
   * Converts the coordinates to metres, and returns a phrase that says how they were interpreted.
   */
  private static String toMetres(Drawing drawing, boolean degrees, Optional<LatLon> origin) {
    if (drawing.webMercator) {
      drawing.project(Degrees::ofWebMercator);
    } else if (!degrees && !Degrees.areLikely(drawing.points())) {
      return "in metres";
    }
    LatLon zero = origin.orElseGet(() -> Degrees.of(drawing.streets.get(0).get(0)));
    drawing.project(Degrees.projection(zero));
    return "in degrees, with [0, 0] at " + zero;
  }

  private static Network largestPart(Path file, Network whole, List<Problem> warnings) {
    int[] sizes = new int[whole.points.size()];
    IntStream.range(0, sizes.length).forEach(point -> sizes[whole.part(point)]++);
    int largest =
        IntStream.range(0, sizes.length)
            .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
            .orElseThrow(() -> new BadInputException(file, 0, "its streets have no length"));
    if (sizes[largest] == sizes.length) {
      return whole;
    }
    IntPredicate kept = piece -> whole.part(whole.from(piece)) == largest;
    double all = IntStream.range(0, whole.pieces()).mapToDouble(whole::length).sum();
    double lost =
        IntStream.range(0, whole.pieces()).filter(kept.negate()).mapToDouble(whole::length).sum();
    warnings.add(
        new Problem(
            file.toString(),
            0,
            String.format(
                Locale.ROOT,
                "left out parts that do not touch the other streets: %d, with %.2f of %.2f km",
                Arrays.stream(sizes).filter(size -> size > 0).count() - 1,
                lost / 1000,
                all / 1000)));
    return new Network(whole.lines(kept));
  }
}
