package org.hoardlab.report.html;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.Comparison;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.VariantOutcome;

/** The figures as numbers. */
final class FigureTables {
  private static final int MAX_ROWS = 1_000;
  private static final int MAX_COLUMNS = 16;
  private static final List<Metric> MAIN =
      List.of(
          Metric.REQUESTS,
          Metric.FAILED,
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
          Metric.LATENCY_MEAN,
          Metric.ENERGY,
          Metric.CELLULAR_BYTES,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARD_TIME_AT_LEAST);

  /** Shown only where they have something to tell; the others wherever they exist. */
  private static final Set<Metric> SELDOM =
      Set.of(Metric.HOARD_TIME_AT_LEAST, Metric.NOTHING_TO_FETCH);

  private FigureTables() {}

  /** Adds a row of the main figures for each outcome. */
  static void main(Element parent, List<VariantOutcome> outcomes) {
    List<Metric> metrics = MAIN.stream().filter(metric -> shows(metric, outcomes)).toList();
    Element table =
        Parts.table(
            parent,
            "",
            Stream.concat(Stream.of("Variant"), metrics.stream().map(Metric::label)).toList());
    for (VariantOutcome outcome : outcomes.subList(0, Math.min(MAX_ROWS, outcomes.size()))) {
      Element row = Parts.row(table, name(outcome));
      metrics.forEach(metric -> row.child("td").text(Parts.format(outcome, metric)));
    }
    if (outcomes.size() > MAX_ROWS) {
      parent.child("p", "soft").text("The first " + MAX_ROWS + " rows; summary.json has them all.");
    }
  }

  /** Adds every figure of the outcomes at one point, folded away. */
  static void all(Element parent, List<VariantOutcome> point) {
    List<VariantOutcome> outcomes = point.subList(0, Math.min(MAX_COLUMNS, point.size()));
    Element details = parent.child("details");
    details.child("summary").text("Every figure");
    Element table =
        Parts.table(
            details,
            "",
            Stream.concat(Stream.of("Figure"), outcomes.stream().map(VariantOutcome::variant))
                .toList());
    for (Metric metric : Metric.values()) {
      if (Parts.anyHas(outcomes, metric)) {
        Element row = Parts.row(table, metric.label());
        outcomes.forEach(outcome -> row.child("td").text(Parts.format(outcome, metric)));
      }
    }
  }

  /** Adds each variant's paired differences from the first, if there were repeats. */
  static void differences(Element parent, List<VariantOutcome> point) {
    if (point.size() < 2 || point.get(0).trials().size() < 2) {
      return;
    }
    VariantOutcome first = point.get(0);
    List<Metric> metrics =
        DIFFERENCES.stream()
            .filter(metric -> first.estimate(metric).isPresent() && shows(metric, point))
            .toList();
    parent.child("h3").text("Differences from " + first.variant());
    Element table =
        Parts.table(
            parent,
            "",
            Stream.concat(Stream.of("Variant"), metrics.stream().map(Metric::label)).toList());
    Set<String> objections = new LinkedHashSet<>();
    for (VariantOutcome outcome : point.subList(1, Math.min(MAX_COLUMNS, point.size()))) {
      Element row = Parts.row(table, outcome.variant());
      for (Metric metric : metrics) {
        Comparison comparison = new Comparison(metric, first, outcome);
        Optional<Estimate> difference = comparison.difference();
        Optional<String> objection = difference.flatMap(d -> comparison.objection());
        if (objection.isPresent()) {
          row.child("td").text("no verdict");
          objections.add(objection.get());
        } else {
          row.child("td", comparison.significant() ? "sure" : "")
              .text(difference.map(d -> signed(metric, d)).orElse(Parts.ABSENT));
        }
      }
    }
    parent
        .child("p", "soft")
        .text("Paired by seed, ± the 95% confidence interval; bold where it leaves out zero.");
    objections.forEach(why -> parent.child("p", "caveat").text("No verdict, as " + why + "."));
  }

  private static boolean shows(Metric metric, List<VariantOutcome> outcomes) {
    return SELDOM.contains(metric)
        ? VariantOutcome.isInformative(metric, outcomes)
        : Parts.anyHas(outcomes, metric);
  }

  private static String signed(Metric metric, Estimate difference) {
    return (difference.mean() > 0 ? "+" : "")
        + metric.unit().format(difference).replace('-', '−').replace("%", " points");
  }

  private static String name(VariantOutcome outcome) {
    return outcome.name()
        + (outcome.complete() ? "" : " (incomplete)")
        + (outcome.valid() ? "" : " (not valid)");
  }
}
