package org.hoardlab.report.html;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.report.chart.SeriesStyle;
import org.hoardlab.report.model.MapReplay;

/**
 * What map.js draws.
 *
 * @param time in seconds: the length of a replay, or the present of the live view
 */
public record MapData(MapReplay replay, double time, List<Marker> sources) {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** How the views from one source are marked. */
  public record Marker(int number, String name, String colour, String marker) {}

  public static MapData of(MapReplay replay, double time) {
    List<Marker> markers = new ArrayList<>();
    for (ViewSource source : ViewSource.ALL) {
      SeriesStyle style = SeriesStyle.of(markers.size());
      markers.add(
          new Marker(source.recorded().getNumber(), source.name(), style.colour(), style.marker()));
    }
    return new MapData(replay, time, markers);
  }

  /** JSON on one line that cannot end the script element it stands in. */
  public static String json(Object value) {
    try {
      return MAPPER.writeValueAsString(value).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
