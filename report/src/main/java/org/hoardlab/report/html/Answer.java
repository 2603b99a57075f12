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
import org.hoardlab.report.model.Outcome;

/** The top of the report: which variant wins, by how much and how surely. */
final class Answer {
  private static final int MAX_ROWS = 500;

  private Answer() {}

  static Element of(List<List<Outcome>> points) {
    Element section = Parts.section("The answer");
    Element cards = section.child("div", "cards");
    List<Outcome> all = points.stream().flatMap(List::stream).toList();
    boolean compares =
        points.stream().anyMatch(point -> Finding.of(Metric.ENERGY, point).isPresent());
    if (!compares) {
      for (Metric metric :
          List.of(Metric.HIT_RATIO, Metric.LATENCY_MEAN, Metric.ENERGY, Metric.CELLULAR_BYTES)) {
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
        cards.append(points.size() == 1 ? winner(found.get(0), all) : mostWins(metric, found));
      }
    }
    if (points.size() > 1) {
      winners(section, points, List.copyOf(findings.keySet()));
    }
    return section;
  }

  /** With nothing to compare: the figure itself, or its best over the sweep. */
  private static Element extreme(Metric metric, List<Outcome> outcomes) {
    int sign = metric == Metric.HIT_RATIO ? -1 : 1;
    List<Outcome> ranked =
        outcomes.stream()
            .filter(outcome -> outcome.estimate(metric).isPresent())
            .sorted(
                Comparator.comparing((Outcome outcome) -> !outcome.hasCompleteTrial())
                    .thenComparingDouble(outcome -> sign * outcome.amount(metric)))
            .toList();
    if (ranked.isEmpty()) {
      return Parts.card(metric.label(), Parts.ABSENT);
    }
    Outcome best = ranked.get(0);
    Element card = Parts.card(metric.label(), Parts.format(best, metric));
    String where = best.point().isEmpty() ? best.variant() : best.point();
    if (!best.hasCompleteTrial()) {
      card.child("p", "caveat").text("so far, with " + where + ", which was cut short");
    } else if (outcomes.size() > 1) {
      card.child("p", "soft")
          .text(
              (outcomes.stream().allMatch(Outcome::hasCompleteTrial)
                      ? "at best, with "
                      : "the best so far, with ")
                  + where);
    }
    return card;
  }

  private static Element winner(Finding finding, List<Outcome> outcomes) {
    Metric metric = finding.metric();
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
    finding.againstFirst(outcomes).ifPresent(claim -> card.child("p").text(claim));
    String against =
        finding.tied()
            ? " each"
            : " against " + metric.quantity().format(finding.runnerUp().amount(metric));
    card.child("p", "soft").text(metric.quantity().format(finding.best().amount(metric)) + against);
    if (!finding.tied()) {
      card.child("p", "soft").text(finding.certainty());
    }
    finding.caveat().ifPresent(caveat -> card.child("p", "caveat").text(caveat));
    return card;
  }

  private static Element mostWins(Metric metric, List<Finding> findings) {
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
                    name -> name + (findings.stream().anyMatch(Finding::sure) ? " wins" : " leads"))
                .orElse("No clear winner");
    Element card = Parts.card(metric.label(), headline);
    wins.forEach(
        (name, count) ->
            card.child("p")
                .text(name + " at " + count + " of " + Parts.counted(findings.size(), "point")));
    if (undecided > 0) {
      card.child("p", "soft")
          .text("tied or not significant at " + Parts.counted(undecided, "point"));
    }
    long doubtful = findings.stream().filter(finding -> finding.caveat().isPresent()).count();
    if (doubtful > 0) {
      card.child("p", "caveat")
          .text("† at " + Parts.counted(doubtful, "point") + " the lowest left more undone");
    }
    if (findings.stream().noneMatch(finding -> finding.sure() || finding.withinNoise())) {
      card.child("p", "soft").text(findings.get(0).certainty());
    }
    return card;
  }

  private static void winners(Element section, List<List<Outcome>> points, List<Metric> metrics) {
    Element table =
        Parts.table(
            section,
            "words",
            Stream.concat(Stream.of("Lowest at"), metrics.stream().map(Metric::label)).toList());
    for (List<Outcome> point : points.subList(0, Math.min(MAX_ROWS, points.size()))) {
      Element row = Parts.row(table, point.get(0).point());
      for (Metric metric : metrics) {
        Optional<Finding> found = Finding.of(metric, point);
        Element cell = row.child("td", found.filter(Finding::sure).isPresent() ? "sure" : "");
        cell.text(
            found.map(f -> f.claim() + (f.caveat().isPresent() ? " †" : "")).orElse(Parts.ABSENT));
        found.ifPresent(
            f ->
                cell.set(
                    "title", f.certainty() + f.caveat().map(caveat -> ", " + caveat).orElse("")));
      }
    }
    section
        .child("p", "soft")
        .text(
            "Bold: ahead of the runner-up with 95% confidence, paired by seed, each cell tested on its own. ")
        .text("†: it also had more failed page views or incomplete hoards.")
        .text(
            points.size() > MAX_ROWS ? " Only the first " + MAX_ROWS + " points are listed." : "");
  }
}
