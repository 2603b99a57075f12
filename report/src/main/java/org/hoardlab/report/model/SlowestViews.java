package org.hoardlab.report.model;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoardlab.report.model.Diagnosis.SlowView;

/** Chooses each variant's slowest page views among all its complete trials. */
public final class SlowestViews {
  public static final int MOST_OF_A_VARIANT = 5;
  public static final int MOST = 40;

  /** A view with its trial. */
  public record Listed(TrialResult trial, SlowView slow) {}

  private final List<String> variants;

  public SlowestViews(RunDescription run) {
    variants = run.trials().stream().map(TrialId::variant).distinct().limit(MOST).toList();
  }

  /** The slowest views of each variant, slowest first. Ties go to the earlier result. */
  public Map<String, List<Listed>> among(List<TrialResult> results) {
    Map<String, List<Listed>> all =
        results.stream()
            .filter(trial -> trial.complete() && trial.diagnosis() != null)
            .flatMap(
                trial ->
                    requireNonNull(trial.diagnosis()).slowest().stream()
                        .map(slow -> new Listed(trial, slow)))
            .sorted(Comparator.comparingDouble(it -> -it.slow.view().latency().millis()))
            .collect(Collectors.groupingBy(it -> it.trial.trial().variant()));
    Map<String, List<Listed>> chosen = new LinkedHashMap<>();
    for (String variant : variants) {
      List<Listed> views = all.get(variant);
      if (views != null) {
        int count = Math.min(MOST_OF_A_VARIANT, MOST / variants.size());
        chosen.put(variant, views.subList(0, Math.min(count, views.size())));
      }
    }
    return chosen;
  }

  /**
   * Drops the views that are not among the slowest, and the scenes that only those views needed.
   * Further results cannot bring a view back, so a run may trim as its trials end, in any order.
   */
  public List<TrialResult> trim(List<TrialResult> results) {
    Map<TrialId, List<SlowView>> chosen =
        among(results).values().stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    it -> it.trial.trial(), Collectors.mapping(Listed::slow, Collectors.toList())));
    return results.stream()
        .map(result -> keepOnly(result, chosen.getOrDefault(result.trial(), List.of())))
        .toList();
  }

  private static TrialResult keepOnly(TrialResult result, List<SlowView> views) {
    Diagnosis all = result.diagnosis();
    if (all == null || all.scene() == null) {
      return result;
    }
    boolean shown = all.scene().sampled() || !views.isEmpty();
    return result.with(
        shown ? result.replay() : null,
        new Diagnosis(all.latency(), views, shown ? all.scene() : null));
  }
}
