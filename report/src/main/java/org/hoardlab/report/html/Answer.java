package org.hoardlab.report.html;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.Finding;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.VariantOutcome;

/** The top of the report: which variant wins, by how much and how surely. */
final class Answer {
  private static final int MAX_ROWS = 500;
  private static final String NO_VERDICT = "No verdict";

  private Answer() {}

  static Element of(List<List<VariantOutcome>> points) {
    Element section = Parts.section("The answer");
    Element cards = section.child("div", "cards");
    List<VariantOutcome> all = points.stream().flatMap(List::stream).toList();
    boolean compares =
        points.stream().anyMatch(point -> Finding.of(Metric.ENERGY, point).isPresent());
    if (!compares) {
      for (Metric metric :
          List.of(
              Metric.HIT_RATIO,
              Metric.LOCAL_RATIO,
              Metric.LATENCY_MEAN,
              Metric.ENERGY,
              Metric.CELLULAR_BYTES)) {
        cards.append(extreme(metric, all));
      }
      return section;
    }
    Map<Metric, List<Finding>> findings = new LinkedHashMap<>();
    for (Metric metric : Finding.COSTS) {
      List<Finding> found =
          points.stream().flatMap(point -> Finding.of(metric, point).stream()).toList();
      if (!found.isEmpty()) {
        findings.put(metric, found);
        cards.append(points.size() == 1 ? winner(found.get(0)) : mostWins(metric, found));
      }
    }
    if (points.size() > 1) {
      winners(section, points, List.copyOf(findings.keySet()));
    }
    return section;
  }

  /** With nothing to compare: the figure itself, or its best over the sweep. */
  private static Element extreme(Metric metric, List<VariantOutcome> outcomes) {
    Optional<Finding> finding = Finding.of(metric, outcomes);
    Optional<String> objection = finding.flatMap(Finding::objection);
    if (objection.isPresent()) {
      return noVerdict(metric, objection.get());
    }
    VariantOutcome best =
        finding
            .map(Finding::best)
            .or(
                () ->
                    outcomes.stream()
                        .filter(outcome -> outcome.estimate(metric).isPresent())
                        .max(Comparator.comparing(VariantOutcome::hasCompleteTrial)))
            .orElse(null);
    if (best == null) {
      return Parts.card(metric.label(), Parts.ABSENT);
    }
    Element card = Parts.card(metric.label(), Parts.format(best, metric));
    String where = best.point().isEmpty() ? best.variant() : best.point();
    if (!best.hasCompleteTrial()) {
      card.child("p", "caveat").text("so far, with " + where + ", which was cut short");
    } else if (!best.valid()) {
      card.child("p", "caveat").text("with " + where + ", which is not valid");
    } else if (outcomes.size() > 1) {
      card.child("p", "soft")
          .text(
              (outcomes.stream().allMatch(VariantOutcome::complete)
                      ? "at best, with "
                      : "the best so far, with ")
                  + where);
    }
    return card;
  }

  private static Element noVerdict(Metric metric, String objection) {
    Element card = Parts.card(metric.label(), NO_VERDICT);
    card.child("p", "caveat").text("as " + objection);
    return card;
  }

  private static Element winner(Finding finding) {
    Metric metric = finding.metric();
    Optional<String> objection = finding.objection();
    if (objection.isPresent()) {
      return noVerdict(metric, objection.get());
    }
    String name = finding.best().variant();
    Element card =
        Parts.card(
            metric.label(),
            finding.tied()
                ? "A tie"
                : finding.withinNoise()
                    ? "No clear winner"
                    : name + (finding.sure() ? " wins" : " leads"));
    card.child("p").text(finding.claim());
    finding.againstFirst().ifPresent(claim -> card.child("p").text(claim));
    card.child("p", "soft").text(finding.amounts());
    if (!finding.tied()) {
      card.child("p", "soft").text(finding.certainty());
    }
    finding.remarks().forEach(remark -> card.child("p", "caveat").text(remark));
    return card;
  }

  private static Element mostWins(Metric metric, List<Finding> all) {
    List<Finding> findings = all.stream().filter(finding -> finding.objection().isEmpty()).toList();
    int withheld = all.size() - findings.size();
    if (findings.isEmpty()) {
      return noVerdict(metric, "the table explains for each point");
    }
    Map<String, Long> wins =
        findings.stream()
            .filter(finding -> !finding.tied() && !finding.withinNoise())
            .collect(
                Collectors.groupingBy(
                    finding -> finding.best().variant(),
                    LinkedHashMap::new,
                    Collectors.counting()));
    long undecided = findings.size() - wins.values().stream().mapToLong(count -> count).sum();
    String headline =
        wins.size() > 1
            ? "It depends"
            : wins.keySet().stream()
                .findAny()
                .map(
                    name ->
                        name
                            + (findings.stream().anyMatch(Finding::sure) ? " wins" : " leads")
                            + (withheld > 0 ? " in part" : ""))
                .orElse("No clear winner");
    Element card = Parts.card(metric.label(), headline);
    wins.forEach(
        (name, count) ->
            card.child("p")
                .text(name + " at " + count + " of " + Parts.counted(all.size(), "point")));
    if (undecided > 0) {
      card.child("p", "soft")
          .text("tied or not significant at " + Parts.counted(undecided, "point"));
    }
    if (withheld > 0) {
      card.child("p", "caveat").text("no verdict at " + Parts.counted(withheld, "point"));
    }
    if (findings.stream().noneMatch(finding -> finding.sure() || finding.withinNoise())) {
      card.child("p", "soft").text(findings.get(0).certainty());
    }
    return card;
  }

  private static void winners(
      Element section, List<List<VariantOutcome>> points, List<Metric> metrics) {
    Element table =
        Parts.table(
            section,
            "words",
            Stream.concat(Stream.of("Lowest at"), metrics.stream().map(Metric::label)).toList());
    for (List<VariantOutcome> point : points.subList(0, Math.min(MAX_ROWS, points.size()))) {
      Element row = Parts.row(table, point.get(0).point());
      for (Metric metric : metrics) {
        Finding.of(metric, point)
            .ifPresentOrElse(
                finding -> cell(row, finding), () -> row.child("td").text(Parts.ABSENT));
      }
    }
    section
        .child("p", "soft")
        .text(
            "Bold: ahead of the runner-up with 95% confidence, paired by seed, each cell tested on its own.")
        .text(
            points.size() > MAX_ROWS ? " Only the first " + MAX_ROWS + " points are listed." : "");
  }

  private static void cell(Element row, Finding finding) {
    finding
        .objection()
        .ifPresentOrElse(
            why -> row.child("td").text("no verdict, as " + why),
            () ->
                row.child("td", finding.sure() ? "sure" : "")
                    .text(finding.claim())
                    .set(
                        "title",
                        Stream.concat(Stream.of(finding.certainty()), finding.remarks().stream())
                            .collect(Collectors.joining("; "))));
  }
}
