package org.hoardlab.workload.log;

import java.util.Optional;
import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Settings;

/**
 * A layout of access logs. Unless the user names one, each format is shown a log's first lines
 * until one recognises a line. Its description completes "this is not ...", as in "a line of
 * Squid's native format".
 */
public interface LogFormat extends Plugin {
  static Plugins<LogFormat> load() {
    return new Plugins<>(LogFormat.class, "log format");
  }

  /**
   * A parser for the log, from this line on, if the line shows that the log is in this format.
   *
   * @throws UnreadableLine if the line is meant to be of this format but is of no use, as a header
   *     that lacks a column. The user sees this error if no format recognises the log.
   */
  Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine;

  /** For a format without a header, which is recognised by a line that its parser can read. */
  static Optional<LineParser> ifItReads(String line, LineParser parser) {
    try {
      parser.parse(line);
      return Optional.of(parser);
    } catch (UnreadableLine otherFormat) {
      return Optional.empty();
    }
  }
}
