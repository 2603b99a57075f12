package org.hoardlab.workload.log;

import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;

/** Reads the rows of a {@link TableFormat} log by its header. */
final class TableParser implements LineParser {
  private static final int MAX_HEADER = 4_000;

  private final char delimiter;
  private final int width;
  private final Fields fields;
  private boolean quoteOpen;

  private TableParser(char delimiter, int width, Fields fields) {
    this.delimiter = delimiter;
    this.width = width;
    this.fields = fields;
  }

  /**
   * The table that this line heads. One that names two or three of the four required columns is
   * unreadable.
   */
  static Optional<LineParser> headedBy(String line) throws UnreadableLine {
    if (line.length() > MAX_HEADER) {
      return Optional.empty();
    }
    for (char delimiter : new char[] {'\t', ';', ',', '|'}) {
      List<String> header;
      try {
        header = Cells.split(line, delimiter);
      } catch (UnreadableLine e) {
        continue;
      }
      Fields fields = new Fields(header, delimiter == ';' ? ',' : '.', new Timestamps());
      if (fields.missing().size() <= 2) {
        return Optional.of(
            new TableParser(delimiter, header.size(), fields.require("the header has no column")));
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean hasHeader() {
    return true;
  }

  @Override
  public String userField() {
    return fields.userField();
  }

  @Override
  public Level level() {
    if (fields.has(Column.EMBEDDED)) {
      return Level.PAGES;
    }
    return Stream.of(Column.STATUS, Column.METHOD, Column.REFERRER, Column.TYPE)
            .anyMatch(fields::has)
        ? Level.REQUESTS
        : Level.PLAIN;
  }

  @Override
  public LoggedRequest parse(String line) throws UnreadableLine {
    List<String> cells = split(line);
    for (int i = width; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        throw new UnreadableLine("%s cells under a header of %s".formatted(cells.size(), width));
      }
    }
    if (cells.size() <= fields.position(Column.SIZE)) {
      throw new UnreadableLine("the row ends before its size");
    }
    return fields.read(cells);
  }

  /**
   * Splits a line into cells. A line that closes a quote which an earlier line left open is the
   * rest of that row, and is unreadable as a row of its own.
   */
  private List<String> split(String line) throws UnreadableLine {
    if (quoteOpen && line.chars().filter(c -> c == '"').count() % 2 == 1) {
      quoteOpen = false;
      throw new UnreadableLine("a cell runs over several lines");
    }
    try {
      return Cells.split(line, delimiter);
    } catch (UnreadableLine e) {
      quoteOpen = true;
      throw e;
    }
  }
}
