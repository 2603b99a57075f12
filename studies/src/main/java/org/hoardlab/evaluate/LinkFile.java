package org.hoardlab.evaluate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.hoardlab.hoarding.SessionRelation;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;

/** A table of hyperlinks with the columns {@code from} and {@code to}. */
public final class LinkFile {
  private static final Bytes LIMIT = Bytes.mega(100);
  private static final int TITLE_ROWS = 20;

  private record Header(CSVFormat format, int from, int to) {}

  private LinkFile() {}

  /** The relation that holds where the file lists a link from one view's page to the next's. */
  public static SessionRelation read(Path file) {
    Map<String, String> urls = new HashMap<>();
    Map<String, Set<String>> targets = new HashMap<>();
    try (TextFile text = TextFile.open(file, LIMIT)) {
      Header header = header(file, text);
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        List<String> cells =
            cells(line, header.format()).orElseThrow(() -> text.problem("has a stray quote"));
        if (cells.stream().allMatch(String::isEmpty)) {
          continue;
        }
        if (cells.size() <= Math.max(header.from(), header.to())
            || cells.get(header.from()).isEmpty()
            || cells.get(header.to()).isEmpty()) {
          throw text.problem("a link needs both 'from' and 'to'");
        }
        targets
            .computeIfAbsent(cells.get(header.from()), unused -> new HashSet<>())
            .add(urls.computeIfAbsent(cells.get(header.to()), url -> url));
      }
    }
    if (targets.isEmpty()) {
      throw new BadInputException(file, 0, "lists no links");
    }
    return SessionRelation.linked((from, to) -> targets.getOrDefault(from, Set.of()).contains(to));
  }

  private static Header header(Path file, TextFile text) {
    for (String line = text.readLine();
        line != null && text.lineNumber() <= TITLE_ROWS;
        line = text.readLine()) {
      for (String delimiter : List.of(",", ";", "\t", "|")) {
        CSVFormat format =
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
        List<String> names = cells(line.toLowerCase(Locale.ROOT), format).orElse(List.of());
        if (names.contains("from") && names.contains("to")) {
          return new Header(format, names.indexOf("from"), names.indexOf("to"));
        }
      }
    }
    throw new BadInputException(file, 0, "needs a header with the columns 'from' and 'to'");
  }

  /** Empty if the line's quotes do not pair up. */
  private static Optional<List<String>> cells(String line, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return Optional.of(parser.stream().flatMap(row -> row.stream()).toList());
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }
}
