package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Which outcome is best by one figure, or why that cannot be said. */
public final class Finding {
  /** The figures by which a winner is named. Less is better in each. */
  public static final List<Metric> COSTS =
      List.of(Metric.LATENCY_MEAN, Metric.ENERGY, Metric.CELLULAR_BYTES, Metric.HOARD_TIME_MEAN);

  /** The figures of which more is better. */
  private static final List<Metric> BENEFITS = List.of(Metric.HIT_RATIO, Metric.LOCAL_RATIO);

  private final Metric metric;
  private final List<VariantOutcome> outcomes;
  private final VariantOutcome best;

  /** The best against each of the others, in their order. */
  private final List<Comparison> leads;

  private final Comparison closest;

  private Finding(Metric metric, List<VariantOutcome> outcomes, List<VariantOutcome> ranked) {
    this.metric = metric;
    this.outcomes = outcomes;
    best =
        ranked.stream()
            .reduce((one, next) -> advantage(compare(one, next)) < 0 ? next : one)
            .orElseThrow();
    leads =
        ranked.stream()
            .filter(other -> !other.equals(best))
            .map(other -> compare(best, other))
            .toList();
    closest = Collections.min(leads, Comparator.comparingDouble(this::advantage));
  }

  /** Empty unless two of the outcomes have the figure from complete trials. */
  public static Optional<Finding> of(Metric metric, List<VariantOutcome> outcomes) {
    List<VariantOutcome> ranked =
        outcomes.stream()
            .filter(VariantOutcome::hasCompleteTrial)
            .filter(
                outcome ->
                    outcome
                        .estimate(metric)
                        .or(() -> outcome.estimate(rankedBy(metric)))
                        .isPresent())
            .toList();
    return ranked.size() < 2
        ? Optional.empty()
        : Optional.of(new Finding(metric, outcomes, ranked));
  }

  public Metric metric() {
    return metric;
  }

  /** Why there is no verdict. If there is a reason, nothing else of the finding may be shown. */
  public Optional<String> objection() {
    return Objections.toTrials(
            metric, outcomes.stream().filter(VariantOutcome::hasCompleteTrial).toList())
        .or(() -> leads.stream().flatMap(lead -> lead.objection().stream()).findFirst())
        .or(
            () ->
                advantage(closest) < 0
                    ? Optional.of("the order depends on which repeats are compared")
                    : Optional.empty());
  }

  public VariantOutcome best() {
    return best;
  }

  /** The others that are not behind the best by that share, or not with 95% confidence. */
  public List<VariantOutcome> level(double share) {
    return leads.stream().filter(lead -> !isClear(lead, share)).map(Comparison::second).toList();
  }

  /** How far the best is ahead of the next of those that are not {@link #level} with it. */
  public OptionalDouble clearLead(double share) {
    return leads.stream().filter(lead -> isClear(lead, share)).mapToDouble(this::advantage).min();
  }

  public boolean tied() {
    return closest.gap() == 0;
  }

  /** Whether the repeats show, with 95% confidence, that the best is ahead. */
  public boolean sure() {
    return !tied() && closest.significant();
  }

  /** Whether there were repeats, and the lead is not significant. */
  public boolean withinNoise() {
    return closest.pairs() > 1 && !sure();
  }

  /** As in "pull is 41.0% below none". */
  public String claim() {
    if (!tied()) {
      return best.variant() + " is " + saving(closest);
    }
    List<String> equal =
        Stream.concat(
                Stream.of(best),
                leads.stream().filter(lead -> lead.gap() == 0).map(Comparison::second))
            .map(VariantOutcome::variant)
            .toList();
    int last = equal.size() - 1;
    return String.join(", ", equal.subList(0, last)) + " and " + equal.get(last) + " are equal";
  }

  /**
   * As in "and 46.2% below none", where the first variant, the usual baseline, comes further down.
   */
  public Optional<String> againstFirst() {
    Comparison lead = leads.get(0);
    return lead.second().variant().equals(outcomes.get(0).variant())
            && !lead.equals(closest)
            && lead.gap() > 0
        ? Optional.of(
            "and "
                + saving(lead)
                + (lead.pairs() > 1 && !lead.significant() ? " (not significant)" : ""))
        : Optional.empty();
  }

  /** The two means that the claim rests on, as in "700 ms against 1,120 ms". */
  public String amounts() {
    MetricUnit unit = metric.unit();
    return unit.format(closest.firstMean())
        + (tied() ? " each" : " against " + atLeast(closest) + unit.format(closest.secondMean()));
  }

  /** How far the claim can be trusted. */
  public String certainty() {
    if (closest.pairs() == 1) {
      return "one seed, so no confidence interval";
    }
    return (sure() ? "significant" : "not significant")
        + ": by "
        + atLeast(closest)
        + metric.unit().format(closest.difference().orElseThrow())
        + " over "
        + closest.pairs()
        + " paired seeds";
  }

  /** Why the claim differs from what the table of means suggests, and whom it leaves out. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    int most = outcomes.stream().mapToInt(outcome -> outcome.trials().size()).max().orElse(0);
    if (leads.stream().anyMatch(lead -> lead.pairs() < most)) {
      remarks.add("each pair is compared over the repeats that both have");
    }
    for (Comparison lead : leads) {
      incompleteHoards(lead)
          .ifPresent(
              left ->
                  remarks.add(
                      left + ", and takes at least " + metric.unit().format(lead.secondMean())));
    }
    outcomes.stream()
        .filter(outcome -> !outcome.hasCompleteTrial())
        .forEach(outcome -> remarks.add(outcome.variant() + " has no complete trial to compare"));
    return remarks;
  }

  /** Hoard times are ranked by their lower bound, since the mean leaves out incomplete hoards. */
  private static Metric rankedBy(Metric metric) {
    return metric.equals(Metric.HOARD_TIME_MEAN) ? Metric.HOARD_TIME_AT_LEAST : metric;
  }

  private boolean isClear(Comparison lead, double share) {
    return advantage(lead) >= share && lead.significant();
  }

  private Comparison compare(VariantOutcome first, VariantOutcome second) {
    return new Comparison(rankedBy(metric), first, second);
  }

  /** Positive if the first is the better. Of a cost, less is better; of a hit ratio, more. */
  private double advantage(Comparison comparison) {
    return BENEFITS.contains(metric) ? -comparison.gap() : comparison.gap();
  }

  private String saving(Comparison lead) {
    return (lead.gap() < 0.001 && atLeast(lead).isEmpty()
            ? "under 0.1%"
            : atLeast(lead) + MetricUnit.SHARE.format(lead.gap()))
        + " below "
        + lead.second().variant();
  }

  private String atLeast(Comparison lead) {
    return incompleteHoards(lead).isPresent() ? "at least " : "";
  }

  private Optional<String> incompleteHoards(Comparison lead) {
    return metric.equals(Metric.HOARD_TIME_MEAN)
        ? Objections.incompleteHoards(lead.second(), best)
        : Optional.empty();
  }
}
