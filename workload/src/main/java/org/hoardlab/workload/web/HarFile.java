package org.hoardlab.workload.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;

/**
 * The requests in a HAR 1.2 file, in its order.
 *
 * @param leftOut how many failed or needed no network
 */
record HarFile(List<HarEntry> entries, int leftOut) {
  /** The field that replaces a request's body with its length when the file is read. */
  static final String TEXT_LENGTH = "textLength";

  private static final Bytes MAX_SIZE = Bytes.mega(100);
  private static final int MAX_ENTRIES = 50_000;
  private static final int MAX_DEPTH = 500;
  private static final Bytes MAX_MESSAGE = Bytes.mega(1_000);
  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxStringLength((int) MAX_SIZE.count())
                          .build())
                  .build())
          .build();

  /** The fields that are skipped because they are private or large. */
  private static final Set<String> NEVER_READ =
      Set.of("text", "cookies", "params", "_webSocketMessages");

  /** No message quotes the file, since a recording may hold secrets. */
  static HarFile read(Path file) {
    String text = TextFile.read(file, MAX_SIZE);
    try (JsonParser json = MAPPER.createParser(text)) {
      try {
        if (!enterLog(json, "entries", JsonToken.START_ARRAY)) {
          throw new BadInputException(
              file,
              0,
              "is no HAR file, as it has no list log.entries; save one from a browser's network panel");
        }
        return readEntries(file, json, isByFirefox(text));
      } catch (StreamConstraintsException e) {
        throw new BadInputException(
            file,
            json.currentLocation().getLineNr(),
            "is nested deeper than the limit of "
                + MAX_DEPTH
                + ", or has a value of absurd length");
      } catch (JsonProcessingException e) {
        throw new BadInputException(
            file,
            json.currentLocation().getLineNr(),
            e instanceof JsonEOFException
                ? "is cut short; save it again"
                : "is no HAR file, as it is not JSON");
      }
    } catch (IOException e) {
      throw new BadInputException(file, 0, "cannot be read: " + e.getMessage());
    }
  }

  /** The creator may come after the entries, so it is looked for apart from them. */
  private static boolean isByFirefox(String text) throws IOException {
    try (JsonParser json = MAPPER.createParser(text)) {
      return enterLog(json, "creator", JsonToken.START_OBJECT)
          && readObject(json).path("name").asText().equalsIgnoreCase("Firefox");
    } catch (JsonProcessingException e) {
      return false; // Reading the entries will report the error with its line.
    }
  }

  private static HarFile readEntries(Path file, JsonParser json, boolean firefox)
      throws IOException {
    List<HarEntry> entries = new ArrayList<>();
    int count = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      int line = json.currentLocation().getLineNr();
      if (++count > MAX_ENTRIES) {
        throw new BadInputException(
            file, line, "has more than the limit of " + MAX_ENTRIES + " entries");
      }
      JsonNode fields =
          json.hasToken(JsonToken.START_OBJECT) ? readObject(json) : MAPPER.createObjectNode();
      if (!fields.at("/request/url").isTextual()) {
        throw new BadInputException(
            file, line, "is no HAR file, as entry " + count + " has no request.url");
      }
      Optional<HarEntry> entry =
          HarEntry.of(
              fields,
              entries.isEmpty() ? Instant.EPOCH : entries.get(entries.size() - 1).started(),
              firefox);
      if (entry.isPresent()
          && Math.max(entry.get().size().bytes(), entry.get().upload()) > MAX_MESSAGE.count()) {
        throw new BadInputException(
            file,
            line,
            "entry "
                + count
                + " has a request or a response of more than the limit of "
                + MAX_MESSAGE);
      }
      entry.ifPresent(entries::add);
    }
    return new HarFile(entries, count - entries.size());
  }

  /** Reads the fields of the object that has begun. */
  private static JsonNode readObject(JsonParser json) throws IOException {
    ObjectNode object = MAPPER.createObjectNode();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken value = json.nextToken();
      if (name.equals("text")
          && "postData".equals(json.getParsingContext().getParent().getCurrentName())) {
        object.put(TEXT_LENGTH, value == JsonToken.VALUE_STRING ? json.getTextLength() : 0);
      }
      if (NEVER_READ.contains(name)) {
        json.skipChildren();
      } else {
        object.set(
            name, value == JsonToken.START_OBJECT ? readObject(json) : MAPPER.readTree(json));
      }
    }
    return object;
  }

  /** Moves from the start of the file to the value of a field of its log. */
  private static boolean enterLog(JsonParser json, String field, JsonToken start)
      throws IOException {
    return json.nextToken() == JsonToken.START_OBJECT
        && enter(json, "log", JsonToken.START_OBJECT)
        && enter(json, field, start);
  }

  /** Moves to the value of a field of the present object, and tells whether it begins so. */
  private static boolean enter(JsonParser json, String field, JsonToken start) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      boolean found = json.currentName().equals(field);
      JsonToken value = json.nextToken();
      if (found) {
        return value == start;
      }
      json.skipChildren();
    }
    return false;
  }
}
