package org.hoardlab.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.report.figure.HoardTimeCounter;
import org.hoardlab.report.figure.ViewCounts;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialResult;

/**
 * Brings results that release 0.1.0 stored up to date, in memory. They lack the local ratio and the
 * figures of what did not happen then, such as scanning and stale views, and their hoard times
 * count stays with nothing to fetch.
 */
final class Migration {
  private static final CSVFormat VISITS =
      CSVFormat.RFC4180
          .builder()
          .setHeader(RowFile.VISITS.header(List.of()).toArray(String[]::new))
          .get();

  private Migration() {}

  /**
   * Replaces each result of release 0.1.0 in the map, whose keys are trial numbers.
   *
   * @return warnings about hoard times that changed or could not be checked
   */
  static Set<String> apply(ResultFolder folder, Map<Integer, TrialResult> results) {
    List<Integer> old =
        results.entrySet().stream()
            .filter(trial -> !trial.getValue().figures().containsKey(Metric.NOTHING_TO_FETCH))
            .map(Map.Entry::getKey)
            .toList();
    Set<String> warnings = new LinkedHashSet<>();
    if (!old.isEmpty()) {
      Map<Integer, HoardTimeCounter> stays = readStays(folder, old, warnings);
      results.replaceAll(
          (trial, result) ->
              result.figures().containsKey(Metric.NOTHING_TO_FETCH)
                  ? result
                  : migrate(result, stays.getOrDefault(trial, new HoardTimeCounter()), warnings));
    }
    return warnings;
  }

  private static TrialResult migrate(
      TrialResult old, HoardTimeCounter stays, Set<String> warnings) {
    Map<Metric, Double> figures = new HashMap<>(old.figures());
    figures.put(Metric.LOCAL_RATIO, ViewCounts.localRatio(figures));
    if (figures.containsKey(Metric.ENERGY)) {
      figures.putAll(
          Map.of(
              Metric.WLAN_SCAN,
              0.0,
              Metric.WLAN_JOIN,
              0.0,
              Metric.STALE,
              0.0,
              Metric.REVALIDATED,
              0.0));
    }
    Map<Metric, Double> recounted = stays.figures();
    boolean hasAllRows =
        Stream.of(Metric.HOARDS_COMPLETE, Metric.HOARDS_INCOMPLETE)
            .allMatch(count -> Objects.equals(recounted.get(count), figures.get(count)));
    if (hasAllRows) {
      figures.putAll(recounted);
    } else if (old.complete()) {
      warnings.add(
          "visits.csv is missing or lacks rows, so hoard times may count stays with nothing to fetch");
    }
    if (figures.getOrDefault(Metric.NOTHING_TO_FETCH, 0.0) > 0) {
      warnings.add(
          "hoard times are recomputed from visits.csv, as the stored ones count stays with nothing to fetch");
    }
    figures.values().removeIf(value -> value.isNaN());
    return new TrialResult(
        old.trial(),
        old.complete(),
        old.valid(),
        old.warnings(),
        old.powerModel(),
        figures,
        old.latencies(),
        hasAllRows ? stays.times() : old.hoardTimes(),
        old.timeline(),
        old.replay(),
        old.diagnosis());
  }

  private static Map<Integer, HoardTimeCounter> readStays(
      ResultFolder folder, Collection<Integer> trials, Set<String> warnings) {
    Map<Integer, HoardTimeCounter> stays = new HashMap<>();
    boolean inParts = Files.isDirectory(folder.parts());
    Stream<Path> files =
        inParts
            ? trials.stream().map(trial -> folder.part(trial, RowFile.VISITS))
            : Stream.of(folder.root().resolve(RowFile.VISITS.fileName()));
    for (Path file : files.filter(Files::isRegularFile).toList()) {
      long row = 0;
      try (CSVParser rows = CSVParser.parse(file, StandardCharsets.UTF_8, VISITS)) {
        for (CSVRecord stay : rows) {
          // A part has no header.
          if (++row > 1 || inParts) {
            stays
                .computeIfAbsent(
                    Integer.valueOf(stay.get("trial")), trial -> new HoardTimeCounter())
                .add(visit(stay));
          }
        }
      } catch (IOException
          | UncheckedIOException
          | IllegalArgumentException
          | ArithmeticException e) {
        warnings.add(
            file
                + ": cannot be read from row "
                + Math.max(1, row)
                + " on, as it is not as the run wrote it");
      }
    }
    return stays;
  }

  private static HoardVisit visit(CSVRecord stay) {
    return HoardVisit.newBuilder()
        .setEntered(nanos(stay.get("entered_s")))
        .setEnd(nanos(stay.get("end_s")))
        .setComplete(Boolean.parseBoolean(stay.get("complete")))
        .setPagesListed(Integer.parseInt(stay.get("pages_listed")))
        .setBytesPulled(Long.parseLong(stay.get("bytes_pulled")))
        .setBytesPushed(Long.parseLong(stay.get("bytes_pushed")))
        .build();
  }

  private static long nanos(String seconds) {
    return new BigDecimal(seconds).scaleByPowerOfTen(9).longValueExact();
  }
}
