package org.hoardlab.input;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The formats that can be detected from a file's first bytes, so that an error message can say what
 * the file really is.
 */
public enum FileKind {
  ZIP(
      "PK\u0003\u0004",
      "a zip archive, such as an Excel workbook or a KMZ file; unpack it, or save it as text"),
  LZ4("\u0004\"M\u0018", "packed by LZ4; unpack it, or pack it by gzip"),
  COMPRESS("\u001f\u009d", "packed by compress; unpack it, or pack it by gzip"),
  SEVEN_ZIP("7z\u00bc\u00af", "a 7-Zip archive; unpack it"),
  RAR("Rar!\u001a", "a RAR archive; unpack it"),
  TAR(".{257}ustar[\\x00 ]", "a tar archive; unpack it"),
  OFFICE("\u00d0\u00cf\u0011\u00e0", "an Excel or Word file; save it as text"),
  PDF("%PDF-\\d", "a PDF document"),
  PARQUET("PAR1\u0015", "a Parquet file; export it as CSV"),
  SQLITE("SQLite format 3\\x00", "an SQLite database or a GeoPackage; export it as CSV or GeoJSON"),
  CAPTURE(
      "\u00d4\u00c3\u00b2\u00a1|\u00a1\u00b2\u00c3\u00d4|\n\r\r\n.{4}M<\\+",
      "a packet capture (pcap)"),
  EVENT_LOG("ElfFile\\x00", "a Windows event log (EVTX)"),
  SHAPEFILE("\\x00\\x00'\n\\x00", "an ESRI Shapefile; convert it to GeoJSON, as ogr2ogr does"),
  FLATGEOBUF("fgb\u0003fgb", "a FlatGeobuf file; convert it to GeoJSON, as ogr2ogr does"),
  O5M("\u00ff\u00e0\u0004o5", "OpenStreetMap's o5m; convert it to PBF, as osmium does"),
  FIT(".{4}[\\x00-\\xff]{3}\\x00\\.FIT", "a Garmin FIT file; convert it to GPX, as GPSBabel does"),
  OSM_PBF("\\x00.{3}\n\tOSMHeader", "OpenStreetMap's PBF, which is a map for tour.map"),

  // The kinds from here on are text formats.
  OSM_XML(root("osm"), "OpenStreetMap's XML, which is a map for tour.map"),
  GPX(root("gpx"), "GPX"),
  SUMO_FCD(root("fcd-export"), "SUMO's floating car data"),
  SUMO_NETWORK(root("net"), "a SUMO network; use the OpenStreetMap extract that it was made from"),
  SUMO_ROUTES(root("routes"), "SUMO's routes; let SUMO play them, with --fcd-output"),
  KML(root("kml"), "KML; convert a track to GPX, and a map to GeoJSON"),
  TCX(root("TrainingCenterDatabase"), "Garmin's TCX; convert it to GPX, as GPSBabel does"),
  GRAPHML(root("graphml"), "GraphML; export its streets as GeoJSON"),
  HTML("(?i)\\s*+<(!doctype )?html", "an HTML page, perhaps that of a download which failed"),
  XML("\\s*+<[?!a-zA-Z]", "XML of a kind that is not read here"),
  HAR("\\s*+\\{\\s*+\"log\"\\s*+:\\s*+\\{", "a HAR file, which is for web.har"),
  TOPOJSON(json("Topology"), "TopoJSON; convert it to GeoJSON"),
  GEOJSON(
      json("FeatureCollection|Feature|(Multi)?LineString|GeometryCollection"),
      "GeoJSON, which is a map for tour.map"),
  OSM_JSON(
      "\\s*+\\{.*\"elements\"\\s*+:\\s*+\\[", "OpenStreetMap's JSON, which is a map for tour.map"),
  JSON("\\s*+(\\[\\s*+\\{|\\{[ \\t]*+[\\r\\n])", "JSON of a kind that is not read here"),
  NMEA("\\s*+\\$G[A-Z]{4},", "NMEA; convert it to GPX, as GPSBabel does"),
  GEOLIFE("Geolife trajectory", "a GeoLife PLT file; convert it to GPX"),
  WKT("(?i)\\s*+(SRID=\\d++;)?(MULTI)?LINESTRING", "well-known text, which is a map for tour.map"),
  ERROR_LOG(
      "\\d{4}/\\d\\d/\\d\\d [\\d:]{8} \\[[a-z]++] \\d++#|\\[\\w{3} \\w{3} [\\d :.]++] \\[[\\w:]++]",
      "a web server's error log"),
  NS2("(?m)(?:.*^)?[ \\t]*+\\$(?:node_\\(|ns_? +at )", "ns-2 movement"),
  THE_ONE(
      "\\s*+(?:[-\\d.eE]++[ \\t]++){5}(?:[-\\d.eE]++[ \\t]++[-\\d.eE]++[ \\t]++)?[-\\d.eE]++[ \\t]*+[\\r\\n]\\s*+[-\\d.eE]++[ \\t]++\\S++[ \\t]++[-\\d.eE]++[ \\t]++[-\\d.eE]++[ \\t]*+(?:[\\r\\n]|$)",
      "The ONE's movement");

  /** How much of a file shows its kind. SUMO begins its output with its whole configuration. */
  static final int HEAD = 16_384;

  private final String start;
  private final String description;

  FileKind(String start, String description) {
    this.start = start;
    this.description = description;
  }

  private static String root(String element) {
    return "\\s*+(?:(?><!--.*?-->|<[?!][^>]*+>)\\s*+){0,20}+<(?:\\w++:)?" + element + "[\\s/>]";
  }

  private static String json(String types) {
    return "[\\s\\x1e]*+\\{.*\"type\"\\s*+:\\s*+\"(?:" + types + ")\"";
  }

  /** The kind of a file, which may be packed. */
  public static Optional<FileKind> of(Path file) {
    return TextFile.kindOf(file);
  }

  static Optional<FileKind> binary(String bytes) {
    return first(EnumSet.range(ZIP, OSM_PBF), bytes);
  }

  static Optional<FileKind> text(String text) {
    return first(EnumSet.range(OSM_XML, THE_ONE), text);
  }

  private static Optional<FileKind> first(Set<FileKind> kinds, String head) {
    return kinds.stream()
        .filter(kind -> Pattern.compile(kind.start, Pattern.DOTALL).matcher(head).lookingAt())
        .findFirst();
  }

  /**
   * The error for a file of this kind where another was wanted. {@code wanted} is a phrase such as
   * "a map".
   */
  public BadInputException refusal(Path file, String wanted) {
    return new BadInputException(file, 0, "is not " + wanted + ", but " + description);
  }

  /** Completes "the file is ...". */
  @Override
  public String toString() {
    return description;
  }
}
