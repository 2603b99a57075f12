package org.hoardlab.report.html;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.report.model.Comparison;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.VariantOutcome;

/**
 * How the outcomes at one point of the sweep differ from the first outcome. A figure that the first
 * lacks, such as the hoard time of a variant without a hoard, is compared with the first outcome
 * that has it.
 */
public record DifferenceTable(List<VariantOutcome> point, List<Column> columns) {
  private static final List<Metric> METRICS =
      List.of(
          Metric.LATENCY_MEAN,
          Metric.ENERGY,
          Metric.CELLULAR_BYTES,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.STALE);

  /** A figure, and the baseline outcome whose value is subtracted from the others. */
  public record Column(Metric metric, VariantOutcome baseline) {}

  /** One difference, with its sign. */
  public record Cell(String text, boolean significant) {}

  public static DifferenceTable of(RunDescription run, List<VariantOutcome> point) {
    return new DifferenceTable(
        point,
        run.withAdded(METRICS).stream()
            .filter(metric -> VariantOutcome.isInformative(metric, point))
            .flatMap(metric -> column(metric, point))
            .toList());
  }

  public List<VariantOutcome> rows() {
    return point.subList(1, point.size());
  }

  public List<String> headings() {
    return columns.stream()
        .map(
            column ->
                column.metric.label()
                    + (column.baseline.equals(point.get(0))
                        ? ""
                        : ", from “" + column.baseline.variant() + "”"))
        .toList();
  }

  public List<Cell> cells(VariantOutcome row) {
    return columns.stream()
        .map(
            column ->
                comparison(column, row)
                    .map(pair -> cell(pair, column.metric))
                    .orElse(new Cell(Wording.ABSENT, false)))
        .toList();
  }

  /** The distinct reasons for which cells show no difference. */
  public List<String> objections() {
    return rows().stream()
        .flatMap(row -> columns.stream().flatMap(column -> comparison(column, row).stream()))
        .flatMap(pair -> pair.objection().stream())
        .distinct()
        .toList();
  }

  private static Stream<Column> column(Metric metric, List<VariantOutcome> point) {
    List<VariantOutcome> having =
        point.stream().filter(outcome -> outcome.estimate(metric).isPresent()).toList();
    return having.size() < 2 ? Stream.empty() : Stream.of(new Column(metric, having.get(0)));
  }

  /** Empty if there is no difference to show. */
  private static Optional<Comparison> comparison(Column column, VariantOutcome row) {
    return Optional.of(new Comparison(column.metric, column.baseline, row))
        .filter(pair -> pair.pairs() > 0 && !row.equals(column.baseline));
  }

  private static Cell cell(Comparison pair, Metric metric) {
    return pair.objection().isPresent()
        ? new Cell("no verdict", false)
        : new Cell(Wording.signed(pair.difference().orElseThrow(), metric), pair.significant());
  }
}
