package org.hoardlab.workload.log;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.plugin.Settings;

/** Squid's native log format. */
public final class SquidFormat implements LogFormat {
  private static final Pattern LINE =
      Pattern.compile(
          "(?<time>\\d++[.,]\\d++)\\s++(?:(?<elapsed>\\d{1,12})|-\\d++)\\s++(?<client>\\S++)\\s++\\w++/(?<status>\\d{3})\\s++"
              + "(?<size>\\d++)\\s++(?<method>\\S++)\\s++(?<url>\\S++)"
              + "(?:\\s++\\S++\\s++\\S++\\s++(?<type>\\S++))?(?:\\s.*)?");

  @Override
  public String name() {
    return "squid";
  }

  @Override
  public String description() {
    return "a line of Squid's native format";
  }

  @Override
  public Optional<LineParser> recognise(String line, Settings settings) {
    return LogFormat.ifItReads(line, new Parser());
  }

  private static final class Parser implements LineParser {
    private final Timestamps times = new Timestamps();

    @Override
    public String userField() {
      return "the third field";
    }

    @Override
    public LoggedRequest parse(String line) throws UnreadableLine {
      Matcher fields = LINE.matcher(line.strip());
      if (!fields.matches()) {
        throw new UnreadableLine(line, "in Squid's native format");
      }
      // Squid logs the end of a transfer. A large page ends after its objects, so use the start
      // instead.
      long elapsed = Long.parseLong(Objects.toString(fields.group("elapsed"), "0")) * 1_000;
      return new LoggedRequest(
          fields.group("client"),
          Math.max(0, times.parse(fields.group("time")) - elapsed),
          fields.group("method"),
          fields.group("url"),
          Integer.parseInt(fields.group("status")),
          Numbers.size(fields.group("size"), '.'),
          "",
          Objects.requireNonNullElse(fields.group("type"), ""));
    }
  }
}
