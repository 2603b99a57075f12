package org.hoardlab.workload.log;

import java.util.Optional;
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
    return TableParser.headedBy(line);
  }
}
