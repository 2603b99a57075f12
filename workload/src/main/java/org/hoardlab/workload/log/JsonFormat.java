package org.hoardlab.workload.log;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.plugin.Settings;
import org.jspecify.annotations.Nullable;

/** One JSON object to a line, flat or nested, as nginx, Caddy and Traefik write. */
public final class JsonFormat implements LogFormat {
  @Override
  public String name() {
    return "json";
  }

  @Override
  public String description() {
    return "a JSON object";
  }

  @Override
  public Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine {
    Parser parser = new Parser();
    JsonLine json;
    try {
      json = JsonLine.parse(line);
    } catch (UnreadableLine otherFormat) {
      return Optional.empty();
    }
    parser.fieldsOf(json);
    return Optional.of(parser);
  }

  private static final class Parser implements LineParser {
    private static final int MOST_LAYOUTS = 1_000;

    private final Timestamps times = new Timestamps();

    /** Lines differ in their names, if only in the headers that a browser sent. */
    private final Map<List<String>, Fields> layouts = new HashMap<>();

    private @Nullable Fields last;

    @Override
    public LoggedRequest parse(String line) throws UnreadableLine {
      JsonLine json = JsonLine.parse(line);
      last = fieldsOf(json);
      return last.read(json.values());
    }

    @Override
    public String userField() {
      return requireNonNull(last).userField();
    }

    Fields fieldsOf(JsonLine json) throws UnreadableLine {
      if (layouts.size() == MOST_LAYOUTS) {
        layouts.clear();
      }
      return layouts
          .computeIfAbsent(json.names(), names -> new Fields(names, '.', times))
          .require("the JSON has no field");
    }
  }
}
