package org.hoardlab.report.html;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import org.hoardlab.report.model.MapReplay;

/**
 * What map.js draws in the live view.
 *
 * @param time the present, in seconds
 */
public record MapData(MapReplay replay, double time, List<Marker> sources) {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  static final List<Marker> MARKERS =
      ViewSource.ALL.stream()
          .map(
              it ->
                  new Marker(
                      it.recorded().getNumber(),
                      it.name(),
                      it.colour(),
                      Palette.source(it).marker()))
          .toList();

  /** How the views from one source are marked. */
  public record Marker(int number, String name, String colour, String marker) {}

  public static MapData of(MapReplay replay, double time) {
    return new MapData(replay, time, MARKERS);
  }

  /** JSON on one line, escaped so that it cannot close the script element that holds it. */
  public static String json(Object value) {
    try {
      return MAPPER.writeValueAsString(value).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
