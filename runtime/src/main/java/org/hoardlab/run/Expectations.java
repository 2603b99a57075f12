package org.hoardlab.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.VariantOutcome;
import org.hoardlab.scenario.Expectation;
import org.hoardlab.scenario.Experiment;

/** Checks a run's figures against the bounds that its scenario expects. */
public final class Expectations {
  private Expectations() {}

  public static boolean any(Experiment experiment) {
    return experiment.trials().stream().anyMatch(trial -> !trial.scenario().expect().isEmpty());
  }

  /**
   * A sentence for each bound that a variant misses at a point of the sweep. The figures are those
   * of summary.json: means over the repeats.
   */
  public static List<String> unmet(Experiment experiment, Summary summary) {
    Map<List<Object>, List<Expectation>> expected = new HashMap<>();
    experiment
        .trials()
        .forEach(it -> expected.put(List.of(it.variant(), it.sweep()), it.scenario().expect()));
    List<VariantOutcome> outcomes = summary.outcomes();
    List<String> unmet = new ArrayList<>();
    for (VariantOutcome outcome : outcomes) {
      String where = outcomes.size() > 1 ? " in " + outcome.name() : "";
      if (outcome.hasCompleteTrial()) {
        requireNonNull(expected.get(List.of(outcome.variant(), outcome.settings()))).stream()
            .flatMap(it -> it.violation(outcome.estimate(it.figure()).map(Estimate::mean)).stream())
            .forEach(
                violation -> unmet.add("an expectation is not met" + where + ": " + violation));
      }
    }
    return unmet;
  }
}
