package org.hoardlab.directory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.Leg;
import org.hoardlab.geometry.Stay;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Where the stations' ranges lie. Any thread may call it. */
public final class Coverage {
  /** A walk through one station's range. */
  public record Crossing(String station, Disc range, Stay stay) {}

  private final Map<String, Disc> ranges;
  private final STRtree index = new STRtree();

  public Coverage(Map<String, Disc> ranges) {
    this.ranges = new LinkedHashMap<>(ranges);
    ranges.forEach((station, range) -> index.insert(range.bounds(), station));
    index.build();
  }

  List<String> stations() {
    return List.copyOf(ranges.keySet());
  }

  public List<Crossing> crossings(Leg leg) {
    List<Crossing> crossings = new ArrayList<>(0);
    index.query(
        new Envelope(leg.from().x(), leg.to().x(), leg.from().y(), leg.to().y()),
        item -> {
          String station = (String) item;
          Disc range = Objects.requireNonNull(ranges.get(station));
          range.stays(leg).forEach(stay -> crossings.add(new Crossing(station, range, stay)));
        });
    return crossings;
  }
}
