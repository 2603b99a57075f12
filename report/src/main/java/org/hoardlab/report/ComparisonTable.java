package org.hoardlab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.report.model.Finding;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Outcome;
import org.hoardlab.report.model.Summary;

/** A run's main figures and findings as text for the terminal. */
public final class ComparisonTable {
  private static final int MAX_POINTS_WITH_FINDINGS = 8;
  private static final String ABSENT = "-";
  private static final List<Column> COLUMNS =
      List.of(
          new Column("views", Metric.REQUESTS, true),
          new Column("failed", Metric.FAILED, false),
          new Column("hit ratio", Metric.HIT_RATIO, true),
          new Column("latency", Metric.LATENCY_MEAN, true),
          new Column("p95", Metric.LATENCY_P95, true),
          new Column("hoard time", Metric.HOARD_TIME_MEAN, false),
          new Column("unfinished", Metric.HOARDS_INCOMPLETE, false),
          new Column("cellular", Metric.CELLULAR_BYTES, true),
          new Column("WLAN", Metric.WLAN_BYTES, true),
          new Column("energy", Metric.ENERGY, true),
          new Column("closed form", Metric.CLOSED_FORM_ENERGY, false));

  /** A column that is not shown {@code always} is left out where it has nothing to tell. */
  private record Column(String title, Metric metric, boolean always) {}

  private ComparisonTable() {}

  public static String of(Summary summary) {
    List<List<Outcome>> points = summary.points();
    List<Outcome> outcomes = points.stream().flatMap(List::stream).toList();
    List<List<String>> columns = new ArrayList<>();
    for (String key : summary.run().sweptKeys()) {
      columns.add(column(key, outcomes, outcome -> outcome.settings().getOrDefault(key, ABSENT)));
    }
    columns.add(
        column(
            "variant", outcomes, outcome -> outcome.variant() + (outcome.complete() ? "" : " *")));
    int names = columns.size();
    for (Column column : COLUMNS) {
      Metric metric = column.metric();
      if (column.always() || outcomes.stream().anyMatch(outcome -> outcome.amount(metric) > 0)) {
        columns.add(
            column(
                column.title(),
                outcomes,
                outcome -> outcome.estimate(metric).map(metric.quantity()::format).orElse(ABSENT)));
      }
    }
    List<String> notes = new ArrayList<>();
    if (outcomes.stream().anyMatch(outcome -> outcome.trials().size() > 1)) {
      notes.add("Means over the repeats, ± their 95% confidence intervals.");
    }
    if (!summary.complete()) {
      notes.add("* Incomplete: not all of its trials ran to their end.");
    }
    if (!summary.valid()) {
      notes.add("Not valid: the host could not keep up, so the times are distorted.");
    }
    if (points.size() <= MAX_POINTS_WITH_FINDINGS) {
      points.forEach(point -> notes.addAll(findings(point)));
    }
    return layOut(columns, names)
        + (notes.isEmpty()
            ? ""
            : notes.stream()
                .map(ComparisonTable::printable)
                .collect(Collectors.joining("\n", "\n", "\n")));
  }

  private static List<String> findings(List<Outcome> point) {
    String where = point.get(0).point();
    List<String> lines = new ArrayList<>();
    for (Metric metric : Finding.COSTS) {
      Finding.of(metric, point)
          .ifPresent(
              finding ->
                  lines.add(
                      (where.isEmpty() ? "" : "  ")
                          + metric.label()
                          + ": "
                          + finding.claim()
                          + (finding.sure() || finding.withinNoise()
                              ? " (" + finding.certainty() + ")"
                              : "")
                          + finding.caveat().map(caveat -> ", " + caveat).orElse("")));
    }
    if (!where.isEmpty() && !lines.isEmpty()) {
      lines.add(0, where);
    }
    return lines;
  }

  private static List<String> column(
      String title, List<Outcome> outcomes, Function<Outcome, String> cell) {
    return Stream.concat(Stream.of(title), outcomes.stream().map(cell))
        .map(ComparisonTable::printable)
        .toList();
  }

  private static String layOut(List<List<String>> columns, int leftAligned) {
    int[] widths =
        columns.stream()
            .mapToInt(cells -> cells.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    StringBuilder table = new StringBuilder();
    for (int row = 0; row < columns.get(0).size(); row++) {
      for (int i = 0; i < widths.length; i++) {
        String cell = columns.get(i).get(row);
        String padding = " ".repeat(widths[i] - cell.length());
        table.append(i == 0 ? "" : "  ").append(i < leftAligned ? cell + padding : padding + cell);
      }
      table.append('\n');
    }
    return table.toString();
  }

  /** A name must not be able to send escape sequences to the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
