package org.hoardlab.workload.log;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.plugin.Settings;

/** The Common and Combined Log Formats, and the EPA log's variant with {@code [DD:HH:MM:SS]}. */
public final class CommonFormat implements LogFormat {
  private static final Pattern LINE =
      Pattern.compile(
          "(?<host>\\S++)\\s[^\\[]*+\\[(?<time>[^]]++)]\\s++\"(?<request>.*?)\"\\s++(?<status>\\d{3})"
              + "(?:\\s++(?<size>\\S++)(?:\\s++\"(?<referrer>[^\"]*+)\")?)?(?:\\s.*)?",
          Pattern.DOTALL);
  private static final Pattern DAY_ONLY = Pattern.compile("\\d\\d:\\d\\d:\\d\\d:\\d\\d");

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
    Timestamps times = new Timestamps();
    return LogFormat.ifItReads(line, each -> parse(each.strip(), times));
  }

  private static LoggedRequest parse(String line, Timestamps times) throws UnreadableLine {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches()) {
      throw new UnreadableLine(line, "in the Common Log Format");
    }
    String time = fields.group("time");
    if (DAY_ONLY.matcher(time).matches()) {
      // The EPA variant gives no month or time zone. The EPA log is from August 1995, in US
      // Eastern time.
      time = "1995-08-" + time + "-04:00";
    }
    RequestLine request = RequestLine.parse(fields.group("request"));
    String referrer = fields.group("referrer");
    return new LoggedRequest(
        fields.group("host"),
        times.parse(time),
        request.method(),
        request.url(),
        Integer.parseInt(fields.group("status")),
        Numbers.size(fields.group("size"), '.'),
        referrer == null || referrer.equals("-") ? "" : referrer,
        "");
  }
}
