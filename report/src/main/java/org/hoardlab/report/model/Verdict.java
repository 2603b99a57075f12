package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the terminal and the report say about one figure, over all points of the sweep. A variant
 * wins only if nothing {@linkplain Finding beats} it at any point.
 */
public final class Verdict {
  /** With more points than these, the statements count points and do not list them. */
  public static final int MAX_LISTED_POINTS = 4;

  private static final int MAX_AGAINST_BASELINE = 7;
  private static final String AMONG_THE_REST = "among the rest, ";

  private final Metric metric;
  private final String baseline;
  private final List<Finding> findings = new ArrayList<>();

  /** The findings to which there is no objection. */
  private final List<Finding> decided = new ArrayList<>();

  /** The reason why there is no verdict, by the name of each such point. */
  private final Map<String, String> undecided = new LinkedHashMap<>();

  /** The number of points at which there is something to judge. */
  private final int points;

  private final boolean swept;

  private Verdict(Metric metric, List<List<VariantOutcome>> sweep) {
    this.metric = metric;
    baseline = sweep.get(0).get(0).variant();
    swept = sweep.size() > 1;
    for (List<VariantOutcome> point : sweep) {
      Optional<Finding> finding = Finding.of(metric, point);
      Optional<String> objection =
          finding.map(Finding::objection).orElseGet(() -> Finding.whyNone(metric, point));
      finding.ifPresent(findings::add);
      objection.ifPresentOrElse(
          why -> undecided.put(point.get(0).point(), why), () -> finding.ifPresent(decided::add));
    }
    points = decided.size() + undecided.size();
  }

  /**
   * A verdict for each figure by which a winner is named, unless the figure is zero or missing
   * throughout.
   */
  public static List<Verdict> all(List<List<VariantOutcome>> points) {
    List<VariantOutcome> outcomes = points.stream().flatMap(List::stream).toList();
    return Finding.COSTS.stream()
        .filter(metric -> outcomes.stream().anyMatch(it -> it.hasNonZero(Finding.rankedBy(metric))))
        .flatMap(metric -> of(metric, points).stream())
        .toList();
  }

  /** Empty unless two outcomes at some point have the figure. */
  public static Optional<Verdict> of(Metric metric, List<List<VariantOutcome>> points) {
    return Optional.of(new Verdict(metric, points)).filter(it -> !it.findings.isEmpty());
  }

  /** The request for more seeds that replaces these verdicts, if each of them rests on one seed. */
  public static Optional<String> needForSeeds(List<Verdict> verdicts) {
    List<Finding> all = verdicts.stream().flatMap(verdict -> verdict.findings.stream()).toList();
    return all.isEmpty() || !all.stream().allMatch(Finding::restsOnOneSeed)
        ? Optional.empty()
        : Optional.of(
            (all.stream().anyMatch(Finding::leavesOutSeeds) ? "Only one seed is in common. " : "")
                + "No winner is named, as one seed cannot tell a difference from chance."
                + " For more seeds, run with --set repeat=5.");
  }

  public Metric metric() {
    return metric;
  }

  /** As in "`pull` wins". It names no variant but the winners. */
  public String headline() {
    if (decided.isEmpty()) {
      return "No verdict";
    }
    // A point without a verdict counts too, since one pair there may still differ significantly.
    Set<String> beaten = new HashSet<>();
    Set<String> didLess = new HashSet<>();
    for (Finding finding : findings) {
      List<String> unbeaten = finding.unbeaten();
      finding.contenders().stream().filter(it -> !unbeaten.contains(it)).forEach(beaten::add);
    }
    decided.forEach(finding -> didLess.addAll(finding.didLessThanTheBest()));
    List<String> winners =
        variants(decided).filter(it -> !beaten.contains(it) && !didLess.contains(it)).toList();
    boolean equal = decided.stream().allMatch(finding -> finding.areEqual(winners));
    boolean everywhere =
        undecided.isEmpty()
            && decided.stream()
                .allMatch(
                    it ->
                        winners.containsAll(it.unbeaten()) && it.contenders().containsAll(winners));
    String part = everywhere ? "" : " in part";
    if (beaten.isEmpty()) {
      return equal && didLess.isEmpty() ? "A tie" + part : "No clear winner";
    } else if (!beaten.stream().allMatch(loser -> beatenByOneOf(winners, loser))) {
      // A variant with a high variance may be beaten nowhere, but that does not make it the winner.
      return points > 1 ? "It depends" : "No clear winner";
    }
    return equal && winners.size() > 1
        ? Names.listed(winners, "and") + " win" + part
        : Names.listed(winners, "or") + " wins" + part;
  }

  /**
   * The evidence for the headline: first against the baseline, and then among the other variants.
   */
  public List<Statement> statements() {
    if (!swept) {
      return decided.isEmpty() ? List.of() : atOnePoint(decided.get(0));
    } else if (points <= MAX_LISTED_POINTS) {
      return Stream.concat(
              decided.stream().map(it -> it.brief().after(it.best().point() + ": ")),
              undecided.entrySet().stream()
                  .map(it -> Statement.of(it.getKey() + ": no verdict, as " + it.getValue())))
          .toList();
    }
    return Stream.concat(
            variants(findings)
                .filter(variant -> !variant.equals(baseline))
                .flatMap(variant -> countAgainstBaseline(variant).stream())
                .limit(MAX_AGAINST_BASELINE),
            countAmongTheRest().stream())
        .map(Statement::of)
        .toList();
  }

  /** Why there is no verdict, or what it leaves out. */
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (!swept) {
      Finding finding = findings.get(0);
      caveats.addAll(
          finding.objection().map(why -> List.of("as " + why)).orElseGet(finding::remarks));
    } else if (!undecided.isEmpty()) {
      Map.Entry<String, String> first = undecided.entrySet().iterator().next();
      caveats.add(
          ("no verdict at " + undecided.size() + " of " + points + " points")
              + (points > MAX_LISTED_POINTS
                  ? "; at " + first.getKey() + ", as " + first.getValue()
                  : ""));
    }
    if (!decided.isEmpty() && variants(findings).count() > MAX_AGAINST_BASELINE + 1) {
      caveats.add("not every pair is listed here");
    }
    if (decided.stream().anyMatch(Finding::leavesOutSeeds)) {
      caveats.add("each pair is compared over the seeds that both have");
    }
    caveats.addAll(Caveats.of(metric, decided));
    return caveats;
  }

  private List<Statement> atOnePoint(Finding finding) {
    List<Statement> first = finding.againstBaseline();
    return Stream.concat(
            first.stream().limit(MAX_AGAINST_BASELINE),
            finding.without(baseline).stream()
                .map(rest -> rest.lead().after(first.isEmpty() ? "" : AMONG_THE_REST)))
        .toList();
  }

  private Optional<String> countAgainstBaseline(String variant) {
    if (variants(findings).noneMatch(baseline::equals)) {
      return Optional.empty();
    }
    long lower = findings.stream().filter(finding -> finding.beats(variant, baseline)).count();
    long higher = findings.stream().filter(finding -> finding.beats(baseline, variant)).count();
    String count = lower + higher == 0 ? "none" : String.valueOf(lower > 0 ? lower : higher);
    return Optional.of(
        Names.quoted(variant)
            + (lower > 0
                ? " is lower than "
                : higher > 0 ? " is higher than " : " differs clearly from ")
            + (Names.quoted(baseline) + " at " + count + " of " + points + " points")
            + (lower > 0 && higher > 0 ? ", and higher at " + higher : ""));
  }

  private Optional<String> countAmongTheRest() {
    Map<String, Integer> wins = new LinkedHashMap<>();
    findings.stream()
        .flatMap(finding -> finding.without(baseline).stream())
        .filter(rest -> rest.objection().isEmpty())
        .flatMap(rest -> rest.winners().stream())
        .forEach(winner -> wins.merge(winner, 1, Integer::sum));
    List<String> counts = new ArrayList<>();
    wins.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .forEach(
            win ->
                counts.add(
                    Names.quoted(win.getKey())
                        + (counts.isEmpty()
                            ? " is unbeaten at " + win.getValue() + " of " + points + " points"
                            : " at " + win.getValue())));
    return counts.isEmpty()
        ? Optional.empty()
        : Optional.of(AMONG_THE_REST + String.join(", ", counts));
  }

  private boolean beatenByOneOf(List<String> winners, String loser) {
    return findings.stream()
        .anyMatch(finding -> winners.stream().anyMatch(winner -> finding.beats(winner, loser)));
  }

  private static Stream<String> variants(List<Finding> findings) {
    return findings.stream().flatMap(finding -> finding.contenders().stream()).distinct();
  }
}
