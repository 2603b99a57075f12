package org.hoardlab.report.html;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.report.chart.Style;
import org.hoardlab.report.model.Replay;

/**
 * What map.js draws.
 *
 * @param time in seconds: the length of a replay, or the present of the live view
 */
record MapData(Replay replay, double time, List<Look> sources) {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  record Look(int number, String name, String colour, String marker) {}

  static MapData of(Replay replay, double time) {
    List<Look> looks = new ArrayList<>();
    for (Source source : Source.ALL) {
      Style style = Style.of(looks.size());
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
