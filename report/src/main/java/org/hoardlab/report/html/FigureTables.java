package org.hoardlab.report.html;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hoardlab.report.model.Comparison;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.VariantOutcome;

/** Which figures and variants the tables show. */
public final class FigureTables {
  public static final int MAX_ROWS = 1_000;
  private static final int MAX_COLUMNS = 16;
  private static final List<Metric> MAIN =
      List.of(
          Metric.REQUESTS,
          Metric.FAILED,
          Metric.STALE,
          Metric.REVALIDATED,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.LATENCY_MEAN,
          Metric.LATENCY_P95,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARDS_INCOMPLETE,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.NOTHING_TO_FETCH,
          Metric.CELLULAR_BYTES,
          Metric.WLAN_BYTES,
          Metric.ENERGY);

  private static final List<Metric> DIFFERENCES =
      List.of(
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.STALE,
          Metric.LATENCY_MEAN,
          Metric.ENERGY,
          Metric.CELLULAR_BYTES,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARD_TIME_AT_LEAST);

  /** Shown only where they are informative; the others wherever they exist. */
  private static final Set<Metric> SELDOM =
      Set.of(Metric.STALE, Metric.REVALIDATED, Metric.HOARD_TIME_AT_LEAST, Metric.NOTHING_TO_FETCH);

  private FigureTables() {}

  /** The figures that head the report of a run without variants to compare. */
  public static List<Metric> headline(List<VariantOutcome> outcomes) {
    return VariantOutcome.onlyPrograms(outcomes)
        ? List.of(
            Metric.PROGRAM_TIME,
            Metric.ENERGY,
            Metric.CELLULAR_BYTES,
            Metric.WLAN_BYTES,
            Metric.PROGRAM_DROPS)
        : List.of(
            Metric.HIT_RATIO,
            Metric.LOCAL_RATIO,
            Metric.LATENCY_MEAN,
            Metric.ENERGY,
            Metric.CELLULAR_BYTES);
  }

  public static List<Metric> mainColumns(RunDescription run, List<VariantOutcome> outcomes) {
    return run.withAdded(MAIN).stream().filter(metric -> shows(metric, outcomes)).toList();
  }

  /** The figures in which the outcomes at one point are compared with the first of them. */
  public static List<Metric> differenceColumns(RunDescription run, List<VariantOutcome> point) {
    return run.withAdded(DIFFERENCES).stream()
        .filter(metric -> point.get(0).estimate(metric).isPresent() && shows(metric, point))
        .toList();
  }

  /** As many of the outcomes at one point as fit side by side. */
  public static List<VariantOutcome> fitting(List<VariantOutcome> point) {
    return point.stream().limit(MAX_COLUMNS).toList();
  }

  /** Why a difference that exists is no verdict. */
  public static Optional<String> objection(Comparison comparison) {
    return comparison.difference().flatMap(unused -> comparison.objection());
  }

  /** Each reason that withholds a cell of the table of differences, once. */
  public static List<String> objections(List<Metric> columns, List<VariantOutcome> point) {
    return fitting(point).stream()
        .skip(1)
        .flatMap(
            outcome ->
                columns.stream().map(metric -> new Comparison(metric, point.get(0), outcome)))
        .flatMap(comparison -> objection(comparison).stream())
        .distinct()
        .toList();
  }

  private static boolean shows(Metric metric, List<VariantOutcome> outcomes) {
    boolean unlessZero = SELDOM.contains(metric) || VariantOutcome.onlyPrograms(outcomes);
    return unlessZero
        ? VariantOutcome.isInformative(metric, outcomes)
        : VariantOutcome.anyHas(metric, outcomes);
  }
}
