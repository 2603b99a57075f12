package org.hoardlab.workload.log;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values of the JSON object in a line.
 *
 * @param names a nested value's is its path, as in {@code request.uri}; of a list, only the first
 *     value counts
 */
record JsonLine(List<String> names, List<String> values) {
  private static final int MAX_VALUES = 1_000;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(20).maxNameLength(1_000).build())
          .build();
  private static final Pattern START = Pattern.compile("\\{\\s*+\"");

  /** The names under which Docker, journald and log shippers keep the line that a server wrote. */
  private static final List<String> ENVELOPES = List.of("log", "MESSAGE", "message", "textPayload");

  /** The object may follow a prefix. */
  static JsonLine parse(String line) throws UnreadableLine {
    Matcher start = START.matcher(line);
    if (start.find()) {
      try (JsonParser json = JSON.createParser(line.substring(start.start()))) {
        JsonLine read = new JsonLine(new ArrayList<>(), new ArrayList<>());
        json.nextToken();
        read.add(json, "");
        return read;
      } catch (IOException e) {
        throw new UnreadableLine(
            line, "whole JSON of at most 20 levels and " + MAX_VALUES + " values");
      }
    }
    throw new UnreadableLine(line, "JSON");
  }

  /** The server's own line, if this one only wraps it; or else this one. */
  static String unwrap(String line) {
    if (!line.startsWith("{")
        || ENVELOPES.stream().noneMatch(name -> line.contains('"' + name + '"'))) {
      return line;
    }
    try {
      JsonLine outer = parse(line);
      return ENVELOPES.stream()
          .filter(outer.names::contains)
          .map(name -> outer.values.get(outer.names.indexOf(name)).strip())
          .filter(
              inner ->
                  outer.names.contains("stream")
                      || inner.contains(" HTTP/")
                      || inner.startsWith("{"))
          .findFirst()
          .orElse(line);
    } catch (UnreadableLine e) {
      return line;
    }
  }

  private void add(JsonParser json, String path) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        add(json, path.isEmpty() ? name : path + "." + name);
      }
    } else if (json.hasToken(JsonToken.START_ARRAY)) {
      for (boolean first = true; json.nextToken() != JsonToken.END_ARRAY; first = false) {
        if (first) {
          add(json, path);
        } else {
          json.skipChildren();
        }
      }
    } else if (names.size() == MAX_VALUES) {
      throw new IOException("too many values");
    } else {
      names.add(path);
      values.add(json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText());
    }
  }
}
