package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Which outcomes are best by one figure, or why that cannot be said. An outcome <em>beats</em>
 * another if their paired difference is {@linkplain Comparison#significant significant}, and there
 * is no objection to its lead. The winners are the outcomes that no other beats, and that did no
 * less work than the best. The first outcome is the baseline.
 */
public final class Finding {
  /** The figures by which a winner is named. Less is better in each. */
  public static final List<Metric> COSTS =
      List.of(Metric.LATENCY_MEAN, Metric.ENERGY, Metric.CELLULAR_BYTES, Metric.HOARD_TIME_MEAN);

  /** The figures of which more is better. */
  private static final List<Metric> BENEFITS = List.of(Metric.HIT_RATIO, Metric.LOCAL_RATIO);

  private final Metric metric;
  private final List<VariantOutcome> outcomes;
  private final List<VariantOutcome> contenders;
  private final VariantOutcome best;

  /** The comparisons of the best outcome with each other outcome, in their order. */
  private final List<Comparison> leads;

  private final Comparison closest;

  private Finding(Metric metric, List<VariantOutcome> outcomes, List<VariantOutcome> contenders) {
    this.metric = metric;
    this.outcomes = outcomes;
    this.contenders = contenders;
    best =
        contenders.stream()
            .reduce((one, next) -> advantage(compare(one, next)) < 0 ? next : one)
            .orElseThrow();
    leads =
        contenders.stream()
            .filter(other -> !other.equals(best))
            .map(other -> compare(best, other))
            .toList();
    closest = Collections.min(leads, Comparator.comparingDouble(this::advantage));
  }

  /** Empty unless two of the outcomes have the figure from complete trials. */
  public static Optional<Finding> of(Metric metric, List<VariantOutcome> outcomes) {
    List<VariantOutcome> contenders = having(metric, outcomes);
    return contenders.size() < 2
        ? Optional.empty()
        : Optional.of(new Finding(metric, outcomes, contenders));
  }

  /**
   * For outcomes without a finding, why they have no verdict. Empty if there is nothing to judge:
   * they all ran to their end and none has the figure, or there is only one.
   */
  public static Optional<String> whyNone(Metric metric, List<VariantOutcome> outcomes) {
    if (!outcomes.stream().allMatch(VariantOutcome::hasCompleteTrial)) {
      return Optional.of("its trials have not all ended");
    }
    return having(metric, outcomes).stream()
        .filter(only -> outcomes.size() > 1)
        .map(only -> "only " + Names.quoted(only.variant()) + " has this figure")
        .findFirst();
  }

  private static List<VariantOutcome> having(Metric metric, List<VariantOutcome> outcomes) {
    return outcomes.stream()
        .filter(VariantOutcome::hasCompleteTrial)
        .filter(it -> it.estimate(metric).or(() -> it.estimate(rankedBy(metric))).isPresent())
        .toList();
  }

  public Metric metric() {
    return metric;
  }

  /** Why there is no verdict. If there is a reason, no winner may be named. */
  public Optional<String> objection() {
    return Objections.toTrials(
            metric, outcomes.stream().filter(VariantOutcome::hasCompleteTrial).toList())
        .or(() -> leads.stream().flatMap(lead -> lead.objectionToVerdict().stream()).findFirst())
        .or(
            () ->
                advantage(closest) < 0
                    ? Optional.of("the order depends on which repeats are compared")
                    : Optional.empty());
  }

  /** The outcome with the best mean, which is one of the winners. */
  public VariantOutcome best() {
    return best;
  }

  /** The unbeaten variants that did no less work than the best, in the scenario's order. */
  public List<String> winners() {
    List<String> excluded = didLessThanTheBest();
    return unbeaten().stream().filter(variant -> !excluded.contains(variant)).toList();
  }

  /** The variants whose figure may be as low as it is because of failed views, or the like. */
  List<String> didLessThanTheBest() {
    return contenders.stream()
        .filter(one -> !one.equals(best) && compare(one, best).firstDidLess())
        .map(VariantOutcome::variant)
        .toList();
  }

  /** The variants that nothing beats. */
  List<String> unbeaten() {
    return contenders.stream()
        .filter(one -> !beats(best, one) && contenders.stream().noneMatch(it -> beats(it, one)))
        .map(VariantOutcome::variant)
        .toList();
  }

  /** Whether the best beats each of the others. */
  public boolean bestBeatsAll() {
    return leads.stream().allMatch(lead -> advantage(lead) > 0 && lead.significant());
  }

  /** The variants that are beaten, but trail the best by less than the given share. */
  public List<String> closeBehind(double share) {
    return beaten()
        .filter(lead -> advantage(lead) < share)
        .map(lead -> lead.second().variant())
        .toList();
  }

  /** The best outcome's smallest significant lead that is at least the given share. */
  public OptionalDouble clearLead(double share) {
    return beaten()
        .filter(Comparison::significant)
        .mapToDouble(this::advantage)
        .filter(lead -> lead >= share)
        .min();
  }

  /** Whether the most seeds that any compared pair has in common is one. */
  public boolean restsOnOneSeed() {
    return leads.stream().mapToInt(lead -> lead.first().trials().size()).max().orElse(0) == 1;
  }

  /** In one sentence: the best against the baseline, and then against its nearest rivals. */
  public Statement brief() {
    Stream<Statement> againstBaseline =
        objection().isEmpty() && baseline().filter(it -> beats(best, it)).isPresent()
            ? Stream.of(Statement.of(leads.get(0)))
            : Stream.empty();
    return Statement.joined(Stream.concat(againstBaseline, Stream.of(lead())).distinct().toList());
  }

  /**
   * Compares each other outcome with the baseline, best first. Empty if the baseline lacks the
   * figure.
   */
  List<Statement> againstBaseline() {
    return baseline().stream()
        .flatMap(baseline -> contenders.stream().skip(1).map(other -> compare(other, baseline)))
        .sorted(Comparator.comparingDouble(pair -> -advantage(pair)))
        .map(Statement::of)
        .toList();
  }

  /** The finding without the given variant, if at least two outcomes are left. */
  Optional<Finding> without(String variant) {
    return of(metric, outcomes.stream().filter(it -> !it.variant().equals(variant)).toList());
  }

  /** The best against the runner-up, or the joint winners. */
  Statement lead() {
    Optional<String> objection = objection();
    if (objection.isPresent()) {
      return Statement.of("no verdict, as " + objection.get());
    }
    List<String> winners = winners();
    if (winners.size() > 2) {
      return Statement.of(
          Names.listed(winners, "and")
              + (areEqual(winners) ? " are equal" : " do not differ clearly"));
    }
    return Statement.of(
        leads.stream()
            .filter(lead -> winners.contains(lead.second().variant()))
            .findFirst()
            .orElse(closest));
  }

  /** The variants that have the figure. */
  List<String> contenders() {
    return contenders.stream().map(VariantOutcome::variant).toList();
  }

  boolean beats(String one, String other) {
    return named(List.of(one)).anyMatch(a -> named(List.of(other)).anyMatch(b -> beats(a, b)));
  }

  boolean areEqual(List<String> variants) {
    return named(variants).allMatch(a -> named(variants).allMatch(b -> compare(a, b).gap() == 0));
  }

  /** Whether a comparison leaves out seeds that the table of means includes. */
  boolean leavesOutSeeds() {
    int most = outcomes.stream().mapToInt(outcome -> outcome.trials().size()).max().orElse(0);
    return leads.stream().anyMatch(lead -> lead.pairs() < most);
  }

  /**
   * Remarks on the variants whose hoard time is only a lower bound, and on those that could not be
   * compared.
   */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    for (Comparison lead : metric.equals(Metric.HOARD_TIME_MEAN) ? leads : List.<Comparison>of()) {
      String bound = ", and takes at least " + metric.unit().format(lead.secondMean());
      Objections.incompleteHoards(lead.second(), best).ifPresent(left -> remarks.add(left + bound));
    }
    outcomes.stream()
        .filter(outcome -> !outcome.hasCompleteTrial())
        .forEach(it -> remarks.add(it.nameBeside(best) + " has no complete trial to compare"));
    return remarks;
  }

  /** The names of the power models among the contenders. */
  List<String> powerModels() {
    return contenders.stream()
        .flatMap(outcome -> outcome.trials().stream())
        .map(TrialResult::powerModel)
        .distinct()
        .toList();
  }

  /** Hoard times are ranked by their lower bound, since the mean leaves out incomplete hoards. */
  static Metric rankedBy(Metric metric) {
    return metric.equals(Metric.HOARD_TIME_MEAN) ? Metric.HOARD_TIME_AT_LEAST : metric;
  }

  private Optional<VariantOutcome> baseline() {
    return Optional.of(outcomes.get(0)).filter(contenders.get(0)::equals);
  }

  private Stream<VariantOutcome> named(List<String> variants) {
    return contenders.stream().filter(outcome -> variants.contains(outcome.variant()));
  }

  /** The comparisons of the best with each variant that is beaten. */
  Stream<Comparison> beaten() {
    List<String> unbeaten = unbeaten();
    return leads.stream().filter(lead -> !unbeaten.contains(lead.second().variant()));
  }

  private boolean beats(VariantOutcome one, VariantOutcome other) {
    Comparison pair = compare(one, other);
    return advantage(pair) > 0 && pair.significant() && pair.objection().isEmpty();
  }

  private Comparison compare(VariantOutcome first, VariantOutcome second) {
    return new Comparison(rankedBy(metric), first, second);
  }

  /** Positive if the first is the better. Of a cost, less is better; of a hit ratio, more. */
  private double advantage(Comparison comparison) {
    return BENEFITS.contains(metric) ? -comparison.gap() : comparison.gap();
  }
}
