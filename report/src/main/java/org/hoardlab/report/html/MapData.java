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
record MapData(MapReplay replay, double time, List<Look> sources) {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  record Look(int number, String name, String colour, String marker) {}

  static MapData of(MapReplay replay, double time) {
    List<Look> looks = new ArrayList<>();
    for (ViewSource source : ViewSource.ALL) {
      SeriesStyle style = SeriesStyle.of(looks.size());
      looks.add(
          new Look(source.recorded().getNumber(), source.name(), style.colour(), style.marker()));
    }
    return new MapData(replay, time, looks);
  }

  /** JSON on one line that cannot end the script element it stands in. */
  static String json(Object value) {
    try {
      return MAPPER.writeValueAsString(value).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
