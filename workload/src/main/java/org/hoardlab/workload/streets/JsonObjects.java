package org.hoardlab.workload.streets;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;

/** Reads the objects of a map's JSON one by one, which saves memory and tells their lines. */
final class JsonObjects {
  private static final int MAX_DEPTH = 50;
  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .build())
          .build();

  private JsonObjects() {}

  /**
   * Passes each object of the array called {@code list} to the consumer, and then the object that
   * holds the array.
   */
  static void read(Path file, Reader text, String list, ObjLongConsumer<JsonNode> objects) {
    try (JsonParser json = MAPPER.createParser(text)) {
      try {
        while (json.nextToken() != null) {
          readObject(json, list, objects);
        }
      } catch (JsonProcessingException e) {
        throw new BadInputException(
            file,
            json.currentLocation().getLineNr(),
            "is not JSON of at most %s levels: %s"
                .formatted(MAX_DEPTH, Problem.quote(e.getOriginalMessage())));
      }
    } catch (IOException e) {
      throw new BadInputException(file, 0, "cannot be read: " + e.getMessage());
    }
  }

  /** An object's values as text. The values of nested objects are included. */
  static Map<String, String> texts(JsonNode object) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = field.getValue();
      texts(value).forEach(texts::putIfAbsent);
      texts.put(field.getKey(), (value.isArray() ? value.path(0) : value).asText(""));
    }
    return texts;
  }

  private static void readObject(JsonParser json, String list, ObjLongConsumer<JsonNode> objects)
      throws IOException {
    long line = json.currentLocation().getLineNr();
    ObjectNode object = MAPPER.createObjectNode();
    if (!json.hasToken(JsonToken.START_OBJECT)) {
      json.skipChildren();
    } else {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (json.nextToken() == JsonToken.START_ARRAY && name.equals(list)) {
          while (json.nextToken() != JsonToken.END_ARRAY) {
            readObject(json, list, objects);
          }
        } else {
          object.set(name, MAPPER.readTree(json));
        }
      }
    }
    objects.accept(object, line);
  }
}
