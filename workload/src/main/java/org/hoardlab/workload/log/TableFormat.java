package org.hoardlab.workload.log;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.plugin.Settings;

/** CSV or TSV with a header, the plain log format included. */
public final class TableFormat implements LogFormat {
  private static final int MAX_HEADER = 4_000;

  @Override
  public String name() {
    return "table";
  }

  @Override
  public String description() {
    return "a header like user,time,url,size";
  }

  /** A header with only two or three of the four required columns is reported as unreadable. */
  @Override
  public Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine {
    for (char delimiter : (line.length() > MAX_HEADER ? "" : "\t;,|").toCharArray()) {
      Parser parser;
      try {
        parser = new Parser(delimiter, Cells.split(line, delimiter));
      } catch (UnreadableLine otherDelimiter) {
        continue;
      }
      if (parser.fields(parser.header).missing.size() <= 2) {
        parser.fields(parser.header).require("the header has no column");
        return Optional.of(parser);
      }
    }
    return Optional.empty();
  }

  private static final class Parser extends FieldParser {
    private final char delimiter;
    private final List<String> header;
    private boolean quoteOpen;

    Parser(char delimiter, List<String> header) {
      this.delimiter = delimiter;
      this.header = header;
      decimalMark = delimiter == ';' ? ',' : '.';
    }

    @Override
    public boolean hasHeader() {
      return true;
    }

    @Override
    public Level level() {
      Fields fields = fields(header);
      boolean requests =
          Stream.of(Column.STATUS, Column.METHOD, Column.REFERRER, Column.TYPE)
              .anyMatch(fields::has);
      return fields.has(Column.EMBEDDED) ? Level.PAGES : requests ? Level.REQUESTS : Level.PLAIN;
    }

    @Override
    public void preview(List<String> lines) {
      super.preview(lines);
      quoteOpen = false;
    }

    /** A line that closes a quote which an earlier line left open is the rest of that row. */
    @Override
    NamedCells split(String line) throws UnreadableLine {
      if (quoteOpen && line.chars().filter(c -> c == '"').count() % 2 == 1) {
        quoteOpen = false;
        throw new UnreadableLine("a cell runs over several lines");
      }
      List<String> cells;
      try {
        cells = Cells.split(line, delimiter);
      } catch (UnreadableLine e) {
        quoteOpen = true;
        throw e;
      }
      for (int i = header.size(); i < cells.size(); i++) {
        if (!cells.get(i).isEmpty()) {
          throw new UnreadableLine(
              "%s cells under a header of %s".formatted(cells.size(), header.size()));
        }
      }
      if (cells.size() <= fields(header).position(Column.SIZE)) {
        throw new UnreadableLine("the row ends before its size");
      }
      return new NamedCells(header, cells);
    }
  }
}
