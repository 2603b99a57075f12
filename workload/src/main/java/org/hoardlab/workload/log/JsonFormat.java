package org.hoardlab.workload.log;

import java.util.List;
import java.util.Optional;
import org.hoardlab.plugin.Settings;

/** JSON objects, flat or nested, as nginx, Caddy and Traefik write. */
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
    List<String> names;
    try {
      names = parser.split(line).names();
    } catch (UnreadableLine otherFormat) {
      return Optional.empty();
    }
    parser.fields(names).require("the JSON has no field");
    return Optional.of(parser);
  }

  static final class Parser extends FieldParser {
    @Override
    NamedCells split(String line) throws UnreadableLine {
      JsonRecord json = JsonRecord.parse(line);
      return new NamedCells(json.names, json.values);
    }
  }
}
