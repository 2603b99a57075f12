package org.hoardlab.link.model;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.link.CellLoad;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;

/** The cells of one network, by name. They and their links live on one clock's thread. */
public final class Cells {
  private final Clock clock;
  private final Map<String, Cell> cells = new LinkedHashMap<>();

  public Cells(Map<String, BackgroundLoad> loads, Clock clock) {
    this.clock = clock;
    loads.forEach((name, load) -> cells.put(name, new Cell(load, clock)));
  }

  /**
   * A device's link. The profile gives the rates that it has alone. It carries nothing before its
   * first handover.
   */
  public Link newLink(LinkProfile profile, Seed seed) {
    return new Link(
        profile,
        clock,
        seed,
        0,
        link -> new CellMedium(profile, clock, seed, link::scheduleWakeUp));
  }

  /** Hands a device's link over to that cell. The link keeps its connections and queues. */
  public void handOver(Link link, String cell) {
    link.handOver(requireNonNull(cells.get(cell)));
  }

  /** Each cell's use so far. */
  public Map<String, List<CellLoad.Interval>> use() {
    Map<String, List<CellLoad.Interval>> use = new LinkedHashMap<>();
    cells.forEach((name, cell) -> use.put(name, cell.intervals()));
    return use;
  }
}
