package org.hoardlab.report.html;

import java.util.List;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.VariantOutcome;

/** Which figures and variants the tables show. */
public final class FigureTables {
  public static final int MAX_ROWS = 1_000;
  private static final int MAX_COLUMNS = 16;

  /** The figures of the verdicts come first, so that a narrow page shows them without scrolling. */
  private static final List<Metric> MAIN =
      List.of(
          Metric.LATENCY_MEAN,
          Metric.ENERGY,
          Metric.CELLULAR_BYTES,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARDS_INCOMPLETE,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.FAILED,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.REQUESTS,
          Metric.LATENCY_P95,
          Metric.WLAN_BYTES,
          Metric.STALE,
          Metric.REVALIDATED,
          Metric.NOTHING_TO_FETCH);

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

  /** The main figures that are not zero in every row. */
  public static List<Metric> mainColumns(RunDescription run, List<VariantOutcome> outcomes) {
    return informative(run.withAdded(MAIN), outcomes);
  }

  /**
   * The figures of the verdicts, together with the failed views and incomplete hoards that those
   * figures leave out.
   */
  public static List<Metric> costColumns(List<VariantOutcome> outcomes) {
    return informative(MAIN.subList(0, MAIN.indexOf(Metric.FAILED) + 1), outcomes);
  }

  /** As many of the outcomes at one point as fit side by side. */
  public static List<VariantOutcome> fitting(List<VariantOutcome> point) {
    return point.stream().limit(MAX_COLUMNS).toList();
  }

  private static List<Metric> informative(List<Metric> metrics, List<VariantOutcome> outcomes) {
    return metrics.stream().filter(it -> VariantOutcome.isInformative(it, outcomes)).toList();
  }
}
