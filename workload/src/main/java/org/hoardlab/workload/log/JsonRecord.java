package org.hoardlab.workload.log;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hoardlab.input.TextFile;

/**
 * The values of a JSON object. A nested value's name is its path, as in {@code request.uri}. Of a
 * list of values the first counts, and a list of several objects is left out. A query's parameters
 * are also joined into one value.
 */
final class JsonRecord {
  static final String LIMITS = "whole JSON of at most 20 levels and 1000 values to a request";
  static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(20).maxNameLength(1_000).build())
          .build();

  private static final int MAX_VALUES = 1_000;
  private static final Pattern PARAMETERS = Pattern.compile("(?i)query(.?string|.?params)?$");
  private static final Pattern START = Pattern.compile("\\{\\s*+\"");

  /** The names under which Docker, journald and log shippers keep the line that a server wrote. */
  private static final List<String> ENVELOPES = List.of("log", "MESSAGE", "message", "textPayload");

  final List<String> names = new ArrayList<>();
  final List<String> values = new ArrayList<>();
  final long line;
  private int length;

  /**
   * Reads the object that has just begun. Objects in its arrays are offered to {@code taker}, and
   * left out if it accepts them.
   */
  JsonRecord(JsonParser json, Predicate<JsonRecord> taker) throws IOException {
    line = json.currentTokenLocation().getLineNr();
    add(json, "", taker);
  }

  /** The object may follow a prefix. */
  static JsonRecord parse(String line) throws UnreadableLine {
    Matcher start = START.matcher(line);
    if (!start.find()) {
      throw new UnreadableLine(line, "JSON");
    }
    try (JsonParser json = JSON.createParser(line.substring(start.start()))) {
      json.nextToken();
      JsonRecord object = new JsonRecord(json, element -> false);
      int end = start.start() + (int) json.currentLocation().getCharOffset();
      if (end < line.length() && start.find(end)) {
        throw new UnreadableLine("the line has several JSON objects, unlike the file's first");
      }
      return object;
    } catch (IOException e) {
      throw new UnreadableLine(line, LIMITS);
    }
  }

  /**
   * The server's original line, if this line is only a JSON envelope around it; otherwise this
   * line.
   */
  static String unwrap(String line) {
    try {
      Predicate<String> inLine = name -> line.contains('"' + name + '"');
      boolean likely = line.startsWith("{") && ENVELOPES.stream().anyMatch(inLine);
      return likely ? parse(line).wrapped().orElse(line) : line;
    } catch (UnreadableLine e) {
      return line;
    }
  }

  Optional<String> wrapped() {
    return ENVELOPES.stream()
        .filter(names::contains)
        .map(name -> values.get(names.indexOf(name)))
        .filter(it -> names.contains("stream") || it.contains(" HTTP/") || it.startsWith("{"))
        .findFirst();
  }

  /** One line of JSON that has the same names and values. */
  String toLine() {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    IntStream.range(0, names.size()).forEach(i -> object.put(names.get(i), values.get(i)));
    return object.toString();
  }

  private void add(JsonParser json, String path, Predicate<JsonRecord> taker) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      int first = names.size();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        add(json, path.isEmpty() ? name : path + "." + name, taker);
      }
      if (PARAMETERS.matcher(path).find()) {
        IntFunction<String> pair =
            i -> names.get(i).substring(path.length() + 1) + "=" + values.get(i);
        put(path, String.join("&", IntStream.range(first, names.size()).mapToObj(pair).toList()));
      }
    } else if (json.hasToken(JsonToken.START_ARRAY)) {
      JsonRecord only = null;
      for (boolean first = true; json.nextToken() != JsonToken.END_ARRAY; first = false) {
        if (json.hasToken(JsonToken.START_OBJECT)) {
          JsonRecord element = new JsonRecord(json, taker);
          only = !taker.test(element) && first ? element : null;
        } else if (first) {
          add(json, path, taker);
        } else {
          json.skipChildren();
        }
      }
      for (int i = 0; only != null && i < only.names.size(); i++) {
        put(path + "." + only.names.get(i), only.values.get(i));
      }
    } else {
      put(path, json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText().strip());
    }
  }

  private void put(String name, String value) throws IOException {
    length += value.length();
    if (names.size() == MAX_VALUES || length > TextFile.MAX_LINE) {
      throw new IOException("a request has too many values, or over 1MB of them");
    }
    names.add(name);
    values.add(value);
  }
}
