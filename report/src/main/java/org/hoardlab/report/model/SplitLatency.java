package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;

/**
 * The latency of one page view, or the sum for many, by its parts.
 *
 * @param micros the microseconds of each {@link LatencyPart}, without zeros at the end
 */
public record SplitLatency(@JsonValue List<Long> micros) {
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public SplitLatency {}

  static SplitLatency ofNanos(long[] nanos) {
    int length = nanos.length;
    while (length > 0 && nanos[length - 1] == 0) {
      length--;
    }
    return new SplitLatency(
        Arrays.stream(nanos, 0, length).mapToObj(part -> Math.round((double) part / 1e3)).toList());
  }

  public double millis(LatencyPart part) {
    return part.column() < micros.size() ? (double) micros.get(part.column()) / 1e3 : 0;
  }

  public double millis() {
    return (double) micros.stream().mapToLong(part -> part).sum() / 1e3;
  }

  /** The parts that are not zero. */
  public List<LatencyPart> parts() {
    return Arrays.stream(LatencyPart.values()).filter(part -> millis(part) != 0).toList();
  }
}
