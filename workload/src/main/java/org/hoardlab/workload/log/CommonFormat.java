package org.hoardlab.workload.log;

import java.util.Optional;
import org.hoardlab.plugin.Settings;

/** The Common and Combined Log Formats, and whatever has their shape. */
public final class CommonFormat implements LogFormat {
  @Override
  public String name() {
    return "common";
  }

  @Override
  public String description() {
    return "a line of the Common or Combined Log Format";
  }

  @Override
  public Optional<LineParser> recognise(String line, Settings settings) {
    return LogFormat.ifItReads(line, new CommonParser());
  }
}
