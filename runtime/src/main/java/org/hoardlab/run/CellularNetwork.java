package org.hoardlab.run;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hoardlab.link.model.Cell;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.CellUse;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.time.Clock;

/** A topology's cells in the link model. They and their links live on one clock's thread. */
public final class CellularNetwork {
  private final Clock clock;
  private final Map<String, Cell> cells = new LinkedHashMap<>();

  public CellularNetwork(Topology topology, Clock clock) {
    this.clock = clock;
    topology.cells().forEach(site -> cells.put(site.name(), new Cell(site.load(), clock)));
  }

  public Link newLink(LinkSpec spec) {
    return Link.inCells(spec.profile(), clock, spec.seed());
  }

  public void handOver(Link link, String cell) {
    link.handOver(requireNonNull(cells.get(cell)));
  }

  /** Records each cell's use so far. */
  public void recordUse(Recorder recorder) {
    cells.forEach(
        (name, cell) -> {
          for (Cell.Interval interval : cell.intervals()) {
            CellUse.Builder use =
                CellUse.newBuilder()
                    .setCell(name)
                    .setStart(interval.start())
                    .setEnd(interval.end())
                    .setBytesDown(interval.down().bytes())
                    .setBytesUp(interval.up().bytes())
                    .setLoadDown(interval.down().load())
                    .setLoadUp(interval.up().load())
                    .setBackground(interval.background());
            recorder.record(Measurement.newBuilder().setCellUse(use).build());
          }
        });
  }
}
