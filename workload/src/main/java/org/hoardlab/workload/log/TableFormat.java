package org.hoardlab.workload.log;

import java.util.Optional;
import java.util.stream.Collectors;
import org.hoardlab.plugin.Settings;

/** CSV or TSV with a header, the plain log format included. */
public final class TableFormat implements LogFormat {
  @Override
  public String name() {
    return "table";
  }

  @Override
  public String description() {
    return "a header like user,time,url,size";
  }

  @Override
  public Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine {
    Optional<TableParser> table = TableParser.headedBy(line);
    if (table.isPresent() && !table.get().missing().isEmpty()) {
      String missing =
          table.get().missing().stream().map(Column::toString).collect(Collectors.joining(" or "));
      throw new UnreadableLine(
          "the header has no column for " + missing + "; a log needs user, time, url and size");
    }
    return table.map(LineParser.class::cast);
  }
}
