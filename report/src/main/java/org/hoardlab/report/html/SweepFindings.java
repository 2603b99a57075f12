package org.hoardlab.report.html;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoardlab.report.model.Finding;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.VariantOutcome;

/** The findings on one figure at each point of the sweep that has one. */
public record SweepFindings(Metric metric, List<Finding> all) {
  /** For each figure by which a winner is named and that some point can be compared by. */
  public static List<SweepFindings> of(List<List<VariantOutcome>> points) {
    return Finding.COSTS.stream()
        .map(
            metric ->
                new SweepFindings(
                    metric,
                    points.stream().flatMap(point -> Finding.of(metric, point).stream()).toList()))
        .filter(findings -> !findings.all.isEmpty())
        .toList();
  }

  /** Those to which there is no objection. */
  public List<Finding> verdicts() {
    return all.stream().filter(finding -> finding.objection().isEmpty()).toList();
  }

  /** At how many points each variant is clearly the best. */
  public Map<String, Long> wins() {
    return verdicts().stream()
        .filter(finding -> !finding.tied() && !finding.withinNoise())
        .collect(
            Collectors.groupingBy(
                finding -> finding.best().variant(), LinkedHashMap::new, Collectors.counting()));
  }

  public String headline() {
    Set<String> winners = wins().keySet();
    if (winners.size() != 1) {
      return winners.isEmpty() ? "No clear winner" : "It depends";
    }
    List<Finding> verdicts = verdicts();
    return winners.iterator().next()
        + (verdicts.stream().anyMatch(Finding::sure) ? " wins" : " leads")
        + (verdicts.size() < all.size() ? " in part" : "");
  }
}
