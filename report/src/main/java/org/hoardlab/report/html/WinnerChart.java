package org.hoardlab.report.html;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoardlab.report.chart.CellChart;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.model.Finding;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.VariantOutcome;

/**
 * One picture of the best variant at each point of some sweeps. The last swept key gives the
 * columns. The key before it gives the panels, if all runs share that key and something else is
 * left to tell rows apart. The other keys and the runs give the rows.
 */
public final class WinnerChart {
  /** A smaller lead may be significant, but is hardly a reason to choose. */
  private static final double CLEAR_LEAD = 0.02;

  private static final String KEY =
      "A cell names each variant that no other beats with 95% confidence, paired by seed. A small"
          + " square is a variant that is beaten, but by under 2%. The percentage is the lead of the"
          + " lowest over the next that is further behind. Grey: no verdict.";

  private final Palette palette;
  private final CellChart chart = new CellChart("The winners at each point");

  private WinnerChart(List<String> variants) {
    palette = new Palette(variants);
  }

  /**
   * Draws the runs, by name.
   *
   * @return nothing if a run has no sweep, or if no point has two variants with one of the figures
   */
  public static Optional<Chart> of(Map<String, Summary> runs, List<Metric> metrics) {
    List<List<String>> keys = runs.values().stream().map(run -> run.run().sweptKeys()).toList();
    if (keys.stream().anyMatch(List::isEmpty)) {
      return Optional.empty();
    }
    boolean panels =
        (runs.size() > 1 || keys.get(0).size() > 2)
            && keys.stream()
                .allMatch(it -> it.size() > 1 && fromEnd(it, 2).equals(fromEnd(keys.get(0), 2)));
    WinnerChart winners =
        new WinnerChart(
            runs.values().stream().flatMap(run -> run.variants().stream()).distinct().toList());
    boolean drawn = false;
    for (Metric metric : metrics) {
      for (Map.Entry<String, Summary> run : runs.entrySet()) {
        drawn |= winners.addSweep(run.getKey(), run.getValue().points(), metric, panels);
      }
    }
    String note = "Columns: " + fromEnd(keys.get(0), 1) + ". " + KEY;
    return drawn ? Optional.of(winners.chart.withNote(note)) : Optional.empty();
  }

  /** Adds a cell for each point with something to judge, unless no point has a finding. */
  private boolean addSweep(
      String run, List<List<VariantOutcome>> points, Metric metric, boolean panels) {
    List<Optional<Finding>> findings = points.stream().map(it -> Finding.of(metric, it)).toList();
    if (findings.stream().allMatch(Optional::isEmpty)) {
      return false;
    }
    for (int i = 0; i < points.size(); i++) {
      List<VariantOutcome> point = points.get(i);
      List<String> values = List.copyOf(point.get(0).settings().values());
      String panel = metric.label() + (panels ? ", " + fromEnd(values, 2) : "");
      CellChart.Row row =
          new CellChart.Row(
              run, String.join(", ", values.subList(0, values.size() - (panels ? 2 : 1))));
      findings
          .get(i)
          .map(finding -> finding.objection().map(WinnerChart::grey).orElseGet(() -> cell(finding)))
          .or(() -> Finding.whyNone(metric, point).map(WinnerChart::grey))
          .ifPresent(cell -> chart.add(panel, row, fromEnd(values, 1), cell));
    }
    return true;
  }

  private static CellChart.Cell grey(String why) {
    return new CellChart.Cell(List.of(), "", List.of(), Wording.typeset("no verdict, as " + why));
  }

  private CellChart.Cell cell(Finding finding) {
    OptionalDouble lead = finding.clearLead(CLEAR_LEAD);
    return new CellChart.Cell(
        finding.winners().stream().map(name -> new CellChart.Entry(name, colour(name))).toList(),
        lead.isPresent() ? Math.round(100 * lead.getAsDouble()) + "%" : "",
        finding.closeBehind(CLEAR_LEAD).stream().map(this::colour).toList(),
        Wording.typeset(finding.brief().claim()));
  }

  private String colour(String variant) {
    return palette.variant(variant).colour();
  }

  private static String fromEnd(List<String> list, int place) {
    return list.get(list.size() - place);
  }
}
