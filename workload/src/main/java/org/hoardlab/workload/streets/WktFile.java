package org.hoardlab.workload.streets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * The line strings of well-known text: bare, where a geometry may run over several lines, or in a
 * table's column.
 */
final class WktFile {
  private static final Bytes MAX_TEXT = Bytes.mega(32);
  private static final int MAX_DEPTH = 10;
  private static final Pattern BARE =
      Pattern.compile(
          "(?i)(SRID=\\d++;\\s*+)?(MULTI|GEOMETRYCOLLECTION|LINE|POINT|POLYGON)[A-Z]*+\\s*+(?:[ZM]{1,2}\\s*+)?(?:\\(|EMPTY|$)");
  private static final Pattern IN_A_ROW =
      Pattern.compile(
          "(?i)(SRID=\\d++;\\s*+)?(GEOMETRYCOLLECTION|(?:MULTI)?LINESTRING)\\s*+(?:[ZM]{1,2}\\s*+)?\\(");
  private static final Pattern HEADER =
      Pattern.compile("(?i)^(?=.{1,4000}$)(.*[,;\\t|])? *\"?(highway|fclass)\"? *([,;\\t|]|$)");
  private static final Pattern DELIMITER = Pattern.compile("[,;\\t|]");
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d++);");

  private final Drawing drawing;
  private final StringBuilder geometry = new StringBuilder();
  private final TaggedLines streets;

  /** The cells of the table's row that is being read, by their columns' names. */
  private Map<String, String> attributes = Map.of();

  private long begun;
  private int depth;

  private WktFile(Drawing drawing) {
    this.drawing = drawing;
    streets = new TaggedLines(drawing);
  }

  static void read(Drawing drawing) {
    WktFile reader = new WktFile(drawing);
    long number = 0;
    long rows = 0;
    boolean table = false;
    String header = "";
    for (Iterator<String> lines = TextFile.read(drawing.file, MAX_TEXT).lines().iterator();
        lines.hasNext(); ) {
      String line = lines.next().strip();
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      table = rows++ == 0 ? !BARE.matcher(line).lookingAt() : table;
      Matcher cell = IN_A_ROW.matcher(line);
      if (!table) {
        reader.take(line, number, false);
      } else if (cell.find()) {
        reader.attributes = attributes(header, line);
        reader.take(line.substring(cell.start()), number, true);
        reader.requireWhole();
      } else if (header.isEmpty() && HEADER.matcher(line).find()) {
        header = line;
      } else if (rows > 1 && !line.matches("[,;\"\\s]*+")) {
        drawing.omissions.add(number, "rows without a LINESTRING");
      }
    }
    reader.requireWhole();
    reader.streets.draw();
  }

  /** A row's cells by column name. Empty unless the table has a column for the kind of road. */
  private static Map<String, String> attributes(String header, String row) {
    Matcher delimiter = DELIMITER.matcher(header);
    Map<String, String> cells = new HashMap<>();
    if (delimiter.find()) {
      CSVFormat format =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(delimiter.group())
              .setIgnoreSurroundingSpaces(true)
              .setLenientEof(true)
              .setTrailingData(true)
              .get();
      try (CSVParser both = CSVParser.parse(header + "\n" + row, format)) {
        List<CSVRecord> records = both.getRecords();
        CSVRecord names = records.get(0);
        CSVRecord values = records.get(records.size() - 1);
        for (int i = 0; i < Math.min(names.size(), values.size()); i++) {
          cells.put(names.get(i), values.get(i));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return cells;
  }

  private void take(String line, long number, boolean onlyOne) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (geometry.isEmpty() && (c <= ' ' || c == ',' || c == ';')) {
        continue;
      }
      begun = geometry.isEmpty() ? number : begun;
      geometry.append(c);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw new BadInputException(
            drawing.file, number, "the map is past the limit of " + MAX_DEPTH + " nested brackets");
      }
      if (depth <= 0
          && (c == ')'
              || (i == line.length() - 1 && line.toUpperCase(Locale.ROOT).endsWith("EMPTY")))) {
        parse(geometry.toString());
        geometry.setLength(0);
        if (onlyOne) {
          return;
        }
      }
    }
    geometry.append(geometry.isEmpty() ? "" : " ");
  }

  private void requireWhole() {
    if (!geometry.isEmpty()) {
      throw new BadInputException(
          drawing.file, begun, Problem.quote(geometry.toString()) + " is not a whole geometry");
    }
  }

  private void parse(String text) {
    Matcher srid = SRID.matcher(text);
    boolean extended = srid.lookingAt();
    drawing.webMercator |= extended && Set.of("3857", "900913").contains(srid.group(1));
    Geometry parsed;
    try {
      parsed = new WKTReader().read(extended ? text.substring(srid.end()) : text);
    } catch (ParseException | IllegalArgumentException e) {
      throw new BadInputException(
          drawing.file,
          begun,
          "is not well-known text: "
              + Problem.quote(String.valueOf(e.getMessage()).replaceFirst(" \\(line \\d+\\)", "")));
    }
    List<?> lines = LineStringExtracter.getLines(parsed);
    if (lines.isEmpty()) {
      drawing.omissions.add(begun, "geometries that are no lines");
    }
    Consumer<List<Point>> feature = streets.feature(attributes, begun);
    for (Object street : lines) {
      feature.accept(
          Arrays.stream(((LineString) street).getCoordinates())
              .map(at -> new Point(at.x + 0.0, at.y + 0.0))
              .toList());
    }
  }
}
