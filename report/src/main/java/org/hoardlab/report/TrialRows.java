package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hoardlab.protocol.measure.CellUse;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.protocol.measure.ProgramRun;
import org.hoardlab.protocol.measure.SessionEvent;
import org.hoardlab.protocol.measure.StationStay;
import org.hoardlab.protocol.measure.StationUse;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.figure.TrialMeters;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;

/** Streams one trial's measurements to its parts of the {@link RowFile}s. */
final class TrialRows implements Closeable {

  private static final List<Metric> OF_A_DEVICE =
      List.of(
          Metric.WLAN_BYTES,
          Metric.CELLULAR_BYTES,
          Metric.ENERGY,
          Metric.WLAN_ENERGY,
          Metric.CELLULAR_ENERGY);

  private static final long NOT_HELD = -1;

  private final Map<RowFile, CsvWriter> parts = new EnumMap<>(RowFile.class);
  private final IdentityHashMap<Enum<?>, byte[]> words = new IdentityHashMap<>();
  private final List<String> devices = new ArrayList<>();
  private final boolean keepsRows;
  private final byte[] firstCell;
  private final byte[] lastCells;
  private long heldAt = NOT_HELD;

  TrialRows(
      ResultFolder folder,
      List<RowFile> files,
      RowFormat format,
      int number,
      TrialId trial,
      List<String> sweptKeys)
      throws IOException {
    for (RowFile rows : files) {
      parts.put(
          rows,
          new CsvWriter(format.of(rows).wrap(Files.newOutputStream(folder.part(number, rows)))));
    }
    keepsRows = format != RowFormat.NONE;
    firstCell = CsvWriter.encode(List.of(trial.variant()));
    List<String> last =
        new ArrayList<>(List.of(String.valueOf(number), String.valueOf(trial.repeat())));
    sweptKeys.forEach(key -> last.add(trial.settings().getOrDefault(key, "")));
    lastCells = CsvWriter.encode(last);
  }

  void write(Measurement measurement) {
    if (!keepsRows) {
      return;
    }
    switch (measurement.getKindCase()) {
      case PAGE_LOAD -> write(measurement.getPageLoad(), true);
      case OBJECT_LOAD -> write(measurement.getObjectLoad(), false);
      case TRANSFER -> write(measurement.getTransfer());
      case SESSION_EVENT -> write(measurement.getSessionEvent());
      case STATION_STAY -> write(measurement.getStationStay());
      case STATION_USE -> write(measurement.getStationUse());
      case CELL_USE -> write(measurement.getCellUse());
      case PROGRAM_RUN -> write(measurement.getProgramRun());
      case PROGRAM_FLOW -> write(measurement.getProgramFlow());
      case DEVICE_TOTALS -> devices.add(measurement.getDeviceTotals().getDevice());
      default -> {}
    }
  }

  /**
   * Buffers the rows of the following measurements under the given time, until {@link #sortHeld}.
   */
  void holdAt(long time) {
    heldAt = time;
  }

  void sortHeld() {
    heldAt = NOT_HELD;
    parts.values().forEach(CsvWriter::sortHeld);
  }

  /** Writes the rows that wait for the end of the trial. */
  void write(TrialEnd end, TrialMeters meters) {
    sortHeld();
    for (String device : devices) {
      Map<Metric, Double> figures = meters.valuesOf(device);
      CsvWriter row = row(RowFile.DEVICES).text(device);
      OF_A_DEVICE.forEach(metric -> row.real(figures.getOrDefault(metric, 0.0)));
      end(row);
    }
    row(RowFile.TIMING)
        .seconds(end.duration().toNanos())
        .seconds(end.wallTime().toNanos())
        .cells(lastCells)
        .text(end.node())
        .endRow();
  }

  private void write(PageLoad load, boolean view) {
    row(RowFile.REQUESTS)
        .text(load.getDevice())
        .seconds(load.getTime())
        .text(load.getUrl())
        .integer(load.getBytes())
        .cells(word(load.getSource()))
        .milliseconds(load.getLatency())
        .cells(lastCells)
        .text(String.valueOf(load.getStale()))
        .metres(load.getX())
        .metres(load.getY())
        .text(String.valueOf(view))
        .endRow();
  }

  private void write(Transfer transfer) {
    end(
        row(RowFile.TRANSFERS)
            .text(transfer.getDevice())
            .cells(word(transfer.getRadio()))
            .cells(word(transfer.getPurpose()))
            .seconds(transfer.getStart())
            .seconds(transfer.getEnd())
            .integer(transfer.getBytesUp())
            .integer(transfer.getBytesDown())
            .cells(word(transfer.getOutcome()))
            .text(transfer.getStation())
            .seconds(transfer.getRequested())
            .seconds(transfer.getSent())
            .seconds(transfer.getFirstByte()));
  }

  private void write(SessionEvent event) {
    end(
        row(RowFile.SESSIONS)
            .seconds(event.getTime())
            .text(event.getSession())
            .cells(word(event.getKind()))
            .text(event.getStation())
            .text(event.getNeighbour()));
  }

  private void write(StationStay stay) {
    HoardVisit visit = stay.getVisit();
    row(RowFile.VISITS)
        .text(visit.getDevice())
        .text(visit.getStation())
        .seconds(visit.getEntered())
        .seconds(visit.getEnd())
        .text(String.valueOf(visit.getComplete()))
        .integer(visit.getPagesListed())
        .integer(visit.getBytesPulled())
        .integer(visit.getBytesPushed())
        .cells(lastCells)
        .seconds(stay.getLeft())
        .endRow();
  }

  private void write(StationUse use) {
    end(
        row(RowFile.STATIONS)
            .text(use.getStation())
            .seconds(use.getStart())
            .seconds(use.getEnd())
            .integer(use.getWlanBytes())
            .real(LoadCounter.load(use.getWlanAirtime(), use))
            .integer(use.getBackhaulBytes())
            .real(LoadCounter.load(use.getBackhaulAirtime(), use))
            .integer(use.getAskedBytes())
            .integer(use.getStoreBytes()));
  }

  private void write(CellUse use) {
    end(
        row(RowFile.CELLS)
            .text(use.getCell())
            .seconds(use.getStart())
            .seconds(use.getEnd())
            .integer(use.getBytesDown())
            .integer(use.getBytesUp())
            .real(use.getLoadDown())
            .real(use.getLoadUp())
            .real(use.getBackground()));
  }

  private void write(ProgramRun run) {
    end(
        row(RowFile.PROGRAMS)
            .text(run.getDevice())
            .seconds(run.getStart())
            .seconds(run.getEnd())
            .integer(run.getExit())
            .text(String.valueOf(run.getStopped())));
  }

  private void write(ProgramFlow flow) {
    end(
        row(RowFile.FLOWS)
            .text(flow.getDevice())
            .cells(word(flow.getRadio()))
            .text(flow.getProtocol())
            .text(flow.getRemote())
            .integer(flow.getRemotePort())
            .integer(flow.getLocalPort())
            .seconds(flow.getStart())
            .seconds(flow.getEnd())
            .integer(flow.getBytesUp())
            .integer(flow.getBytesDown())
            .integer(flow.getPacketsUp())
            .integer(flow.getPacketsDown())
            .integer(flow.getDropsUp())
            .integer(flow.getDropsDown())
            .real(flow.getEnergy())
            .text(flow.getStation()));
  }

  @Override
  public void close() throws IOException {
    for (CsvWriter part : parts.values()) {
      part.close();
    }
  }

  private CsvWriter row(RowFile rows) {
    CsvWriter part = requireNonNull(parts.get(rows));
    return (heldAt == NOT_HELD ? part : part.holdAt(heldAt)).cells(firstCell);
  }

  private void end(CsvWriter row) {
    row.cells(lastCells).endRow();
  }

  private byte[] word(Enum<?> constant) {
    return words.computeIfAbsent(constant, c -> c.name().toLowerCase(Locale.ROOT).getBytes(UTF_8));
  }
}
