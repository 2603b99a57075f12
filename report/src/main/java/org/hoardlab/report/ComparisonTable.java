package org.hoardlab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.report.model.Finding;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.VariantOutcome;

/** A run's main figures and findings as text for the terminal. */
public final class ComparisonTable {
  private static final int MAX_SIDE_BY_SIDE = 6;
  private static final int MAX_POINTS_WITH_FINDINGS = 4;
  private static final String ABSENT = "-";

  /** Shown even where they are zero or missing; the others only where they are informative. */
  private static final Set<Metric> ALWAYS =
      Set.of(
          Metric.REQUESTS,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.LATENCY_MEAN,
          Metric.CELLULAR_BYTES,
          Metric.ENERGY);

  private static final List<Metric> SIDE_BY_SIDE =
      List.of(
          Metric.REQUESTS,
          Metric.FAILED,
          Metric.STALE,
          Metric.REVALIDATED,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.CONTENT_HIT_RATIO,
          Metric.FROM_PREFETCH,
          Metric.LATENCY_MEAN,
          Metric.LATENCY_P95,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARDS_INCOMPLETE,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.NOTHING_TO_FETCH,
          Metric.CELLULAR_BYTES,
          Metric.WLAN_BYTES,
          Metric.HOARDED_UNUSED,
          Metric.PREFETCHED_UNUSED,
          Metric.AIRTIME,
          Metric.ENERGY,
          Metric.CLOSED_FORM_ENERGY);
  private static final List<Metric> ROW_BY_ROW =
      List.of(
          Metric.FAILED,
          Metric.STALE,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.LATENCY_MEAN,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARDS_INCOMPLETE,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.NOTHING_TO_FETCH,
          Metric.CELLULAR_BYTES,
          Metric.ENERGY);

  private ComparisonTable() {}

  public static String of(Summary summary) {
    List<List<VariantOutcome>> points = summary.points();
    List<VariantOutcome> outcomes = points.stream().flatMap(List::stream).toList();
    List<String> keys = summary.run().sweptKeys();
    List<String> lines =
        new ArrayList<>(
            keys.isEmpty() && outcomes.size() <= MAX_SIDE_BY_SIDE
                ? sideBySide(summary.run().withAdded(SIDE_BY_SIDE), outcomes)
                : rowByRow(summary.run().withAdded(ROW_BY_ROW), keys, outcomes));
    List<String> notes = new ArrayList<>();
    if (outcomes.stream().anyMatch(outcome -> outcome.trials().size() > 1)) {
      notes.add("Means over the repeats, ± their 95% confidence intervals.");
    }
    if (!summary.complete()) {
      notes.add(
          "* Incomplete: not all of its trials ran to their end, so its means are over fewer repeats.");
    }
    summary.whyNotValid().ifPresent(causes -> notes.add("! Not valid: " + causes));
    if (points.size() <= MAX_POINTS_WITH_FINDINGS) {
      points.forEach(point -> notes.addAll(findings(point)));
    }
    if (!notes.isEmpty()) {
      lines.add("");
      lines.addAll(notes);
    }
    // A name must not be able to send escape sequences to the terminal.
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", "?") + "\n")
        .collect(Collectors.joining());
  }

  private static List<String> sideBySide(List<Metric> candidates, List<VariantOutcome> outcomes) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(cells(List.of(""), outcomes, ComparisonTable::name));
    for (Metric metric : informative(candidates, outcomes)) {
      rows.add(cells(List.of(metric.label()), outcomes, outcome -> figure(outcome, metric)));
    }
    return layOut(rows, 1);
  }

  private static List<String> rowByRow(
      List<Metric> candidates, List<String> keys, List<VariantOutcome> outcomes) {
    List<Metric> metrics = informative(candidates, outcomes);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        cells(Stream.concat(keys.stream(), Stream.of("Variant")).toList(), metrics, Metric::label));
    for (VariantOutcome outcome : outcomes) {
      Stream<String> settings =
          keys.stream().map(key -> outcome.settings().getOrDefault(key, ABSENT));
      rows.add(
          cells(
              Stream.concat(settings, Stream.of(name(outcome))).toList(),
              metrics,
              metric -> figure(outcome, metric)));
    }
    return layOut(rows, keys.size() + 1);
  }

  private static List<String> findings(List<VariantOutcome> point) {
    String where = point.get(0).point();
    List<String> lines = new ArrayList<>();
    for (Metric metric : Finding.COSTS) {
      Finding.of(metric, point)
          .ifPresent(
              finding ->
                  lines.add(
                      (where.isEmpty() ? "" : "  ") + metric.label() + ": " + sentence(finding)));
    }
    if (!where.isEmpty() && !lines.isEmpty()) {
      lines.add(0, where);
    }
    return lines;
  }

  private static String sentence(Finding finding) {
    Optional<String> objection = finding.objection();
    if (objection.isPresent()) {
      return "no verdict, as " + objection.get();
    }
    return finding.claim()
        + (!finding.tied() && (finding.sure() || finding.withinNoise())
            ? " (" + finding.certainty() + ")"
            : "")
        + finding.againstFirst().map(claim -> ", " + claim).orElse("")
        + finding.remarks().stream().map(remark -> "; " + remark).collect(Collectors.joining());
  }

  private static List<Metric> informative(List<Metric> metrics, List<VariantOutcome> outcomes) {
    Set<Metric> always = VariantOutcome.onlyPrograms(outcomes) ? Set.of(Metric.ENERGY) : ALWAYS;
    return metrics.stream()
        .filter(metric -> always.contains(metric) || VariantOutcome.isInformative(metric, outcomes))
        .toList();
  }

  private static String name(VariantOutcome outcome) {
    return outcome.variant() + (outcome.complete() ? "" : " *") + (outcome.valid() ? "" : " !");
  }

  private static String figure(VariantOutcome outcome, Metric metric) {
    return outcome.estimate(metric).map(metric.unit()::format).orElse(ABSENT);
  }

  private static <T> List<String> cells(
      List<String> first, List<T> rest, Function<T, String> cell) {
    return Stream.concat(first.stream(), rest.stream().map(cell)).toList();
  }

  private static List<String> layOut(List<List<String>> rows, int leftAligned) {
    String format =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                i ->
                    (i < leftAligned ? "%-" : "%")
                        + rows.stream()
                            .mapToInt(row -> Math.max(1, row.get(i).length()))
                            .max()
                            .orElse(1)
                        + "s")
            .collect(Collectors.joining("   "));
    return rows.stream().map(row -> String.format(Locale.ROOT, format, row.toArray())).toList();
  }
}
