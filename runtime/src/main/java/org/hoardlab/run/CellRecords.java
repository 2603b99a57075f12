package org.hoardlab.run;

import java.util.List;
import java.util.Map;
import org.hoardlab.link.CellLoad;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.CellUse;
import org.hoardlab.protocol.measure.Measurement;

/** Turns the use of cells into measurements. */
public final class CellRecords {
  private CellRecords() {}

  public static void record(Map<String, List<CellLoad.Interval>> cells, Recorder recorder) {
    cells.forEach(
        (name, intervals) -> {
          for (CellLoad.Interval interval : intervals) {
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
