package org.hoardlab.workload.log;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Squid's native log format. */
final class SquidFormat implements LineFormat {
  private static final Pattern LINE =
      Pattern.compile(
          "(?<time>\\d++[.,]\\d++)\\s++-?\\d++\\s++(?<client>\\S++)\\s++\\w++/(?<status>\\d{3})\\s++"
              + "(?<size>\\d++)\\s++(?<method>\\S++)\\s++(?<url>\\S++)"
              + "(?:\\s++\\S++\\s++\\S++\\s++(?<type>\\S++))?(?:\\s.*)?");

  private final Timestamps times = new Timestamps();

  @Override
  public Request parse(String line) throws UnreadableLine {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches()) {
      throw new UnreadableLine(line, "in Squid's native format");
    }
    return new Request(
        fields.group("client"),
        times.parse(fields.group("time")),
        fields.group("method"),
        fields.group("url"),
        Integer.parseInt(fields.group("status")),
        Numbers.size(fields.group("size"), '.'),
        "",
        Objects.requireNonNullElse(fields.group("type"), ""));
  }
}
