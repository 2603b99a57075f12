package org.hoardlab.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Movement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.SiteMap;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.units.Point;

/** Measurements and descriptions for tests, with times in seconds. */
final class Samples {
  static final TrialEnd DONE =
      new TrialEnd(true, true, List.of(), Duration.ofSeconds(100), Duration.ofSeconds(1), null);
  static final SiteMap MAP =
      new SiteMap(
          List.of(
              new SiteMap.Station(
                  "market",
                  new Point(0, 0),
                  60,
                  SiteMap.Shape.disc(new Point(0, 0), 400),
                  List.of())),
          List.of(),
          List.of(),
          List.of(),
          "");

  private Samples() {}

  static TrialId trial(String variant, int repeat) {
    return new TrialId(variant, Map.of(), repeat, 6 + repeat);
  }

  static RunDescription run(TrialId... trials) {
    return new RunDescription(
        "town", 7, "sim", "model", 1, "1.0", "format: 1\n", List.of(trials), List.of());
  }

  static TrialDescription describe(TrialId trial) {
    return describe(trial, PowerModel.LINEAR, MAP);
  }

  static TrialDescription describe(TrialId trial, PowerModel power, SiteMap map) {
    return new TrialDescription(
        trial, power, LinkProfiles.named("wlan"), LinkProfiles.named("umts"), map, Map.of());
  }

  static void play(Results results, TrialId trial, Measurement... measurements) {
    TrialRecorder recorder = results.begin(describe(trial));
    Arrays.stream(measurements).forEach(recorder::record);
    recorder.finish(DONE);
  }

  static Measurement view(double time, PageLoad.Source source, double latency) {
    return view("d", "/a", time, source, latency);
  }

  static Measurement view(
      String device, String url, double time, PageLoad.Source source, double latency) {
    return Measurement.newBuilder()
        .setPageLoad(
            PageLoad.newBuilder()
                .setDevice(device)
                .setUrl(url)
                .setTime(nanos(time))
                .setBytes(1_000)
                .setSource(source)
                .setLatency(nanos(latency)))
        .build();
  }

  /** A tenth of it is sending, a tenth waiting and the rest receiving. */
  static Measurement transfer(
      String device,
      Transfer.Radio radio,
      double start,
      double length,
      long up,
      long down,
      boolean last) {
    return Measurement.newBuilder()
        .setTransfer(
            Transfer.newBuilder()
                .setDevice(device)
                .setRadio(radio)
                .setRequested(nanos(start))
                .setStart(nanos(start))
                .setSent(nanos(start + length / 10))
                .setFirstByte(nanos(start + length / 5))
                .setEnd(nanos(start + length))
                .setBytesUp(up)
                .setBytesDown(down)
                .setLastInBurst(last))
        .build();
  }

  static Measurement visit(double length, boolean complete, int pages) {
    return visit(length, complete, pages, 1_000L * pages);
  }

  static Measurement visit(double length, boolean complete, int pages, long bytes) {
    return Measurement.newBuilder()
        .setHoardVisit(
            HoardVisit.newBuilder()
                .setDevice("d")
                .setStation("market")
                .setEntered(nanos(5))
                .setEnd(nanos(5 + length))
                .setComplete(complete)
                .setPagesListed(pages)
                .setBytesPulled(bytes))
        .build();
  }

  static Measurement walk(String device, double depart, double arrive, Point from, Point to) {
    return Measurement.newBuilder()
        .setMovement(
            Movement.newBuilder()
                .setDevice(device)
                .setDepart(nanos(depart))
                .setArrive(nanos(arrive))
                .setFromX(from.x())
                .setFromY(from.y())
                .setToX(to.x())
                .setToY(to.y()))
        .build();
  }

  static JsonNode summaryIn(Path folder) throws IOException {
    return Json.MAPPER.readTree(folder.resolve("summary.json").toFile());
  }

  static List<CSVRecord> rows(Path file) throws IOException {
    try (Reader reader = Files.newBufferedReader(file)) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(reader).getRecords();
    }
  }

  static long nanos(double seconds) {
    return Math.round(seconds * 1e9);
  }
}
