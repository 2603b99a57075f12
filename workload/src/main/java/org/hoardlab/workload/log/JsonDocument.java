package org.hoardlab.workload.log;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;

/**
 * Converts JSON that is indented, or has several requests on a line, into one line for each
 * request.
 */
final class JsonDocument {
  private static final Pattern START = Pattern.compile("\\s*+(?:\\[\\s*+[{\"]|[\\[{]\\h*+\\R)");

  private final FieldParser parser = new JsonFormat.Parser();
  private final ObjLongConsumer<String> lines;
  private long requests;

  /** The consumer gets each line, and the number of the file's line where it begins. */
  JsonDocument(ObjLongConsumer<String> lines) {
    this.lines = lines;
  }

  /**
   * Whether a file with this beginning is such a document, rather than one request on each line.
   */
  static boolean begins(String head) {
    JsonDocument first = new JsonDocument((line, number) -> {});
    try (JsonParser json = JsonRecord.JSON.createParser(head)) {
      if (json.nextToken() != JsonToken.START_OBJECT || START.matcher(head).lookingAt()) {
        return START.matcher(head).lookingAt();
      }
      JsonRecord outer = new JsonRecord(json, first::take);
      return json.currentLocation().getLineNr() > outer.line
          || (first.requests > 0 && !first.isRequest(outer))
          || (json.nextToken() == JsonToken.START_OBJECT
              && json.currentLocation().getLineNr() == outer.line);
    } catch (IOException cutShortOrTorn) {
      return first.requests > 0;
    }
  }

  void read(Path file, TextFile text) {
    JsonParser json = null;
    try {
      json = JsonRecord.JSON.createParser(text.asReader());
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        long before = requests;
        if (token == JsonToken.VALUE_STRING) {
          lines.accept(json.getText(), json.currentLocation().getLineNr());
        } else if (token == JsonToken.START_OBJECT) {
          JsonRecord outer = new JsonRecord(json, this::take);
          if (requests == before || isRequest(outer)) {
            lines.accept(outer.toLine(), outer.line);
          }
        }
      }
    } catch (IOException e) {
      String cause = "is not " + JsonRecord.LIMITS + ": " + Problem.quote("" + e.getMessage());
      throw new BadInputException(
          file, json == null ? 0 : json.currentLocation().getLineNr(), cause);
    }
  }

  private boolean take(JsonRecord element) {
    boolean request = isRequest(element);
    if (request) {
      requests++;
      lines.accept(element.toLine(), element.line);
    }
    return request;
  }

  /**
   * An object that lacks just one column counts as a request, so that the error message can name
   * that column.
   */
  private boolean isRequest(JsonRecord object) {
    Fields fields = parser.fields(object.names);
    return (fields.has(Column.URL) && fields.missing.size() <= 1) || object.wrapped().isPresent();
  }
}
