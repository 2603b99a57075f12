package org.hoardlab.report.html;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialResult;

/** The table of how each run was made and how far it can be trusted. */
public final class RunFacts {
  private RunFacts() {}

  /** For each fact that some run has, a cell for each run. */
  public static Map<String, List<String>> of(Collection<Summary> runs) {
    Map<String, Function<Summary, String>> facts = new LinkedHashMap<>();
    facts.put("Complete trials", RunFacts::trialsDone);
    facts.put("Valid", run -> run.valid() ? "yes" : "no");
    facts.put("Worst p99 timer lag", run -> worst(run, Metric.LAG_P99));
    facts.put("Greatest timer lag", run -> worst(run, Metric.LAG_MAX));
    facts.put("Backend", run -> run.run().backend());
    facts.put("Shaper", run -> run.run().shaper());
    facts.put("Speed", run -> MetricUnit.COUNT.format(run.run().speed()) + "×");
    facts.put("Seed", run -> String.valueOf(run.run().seed()));
    facts.put(
        "Power model",
        run ->
            run.results().stream()
                .map(TrialResult::powerModel)
                .distinct()
                .collect(Collectors.joining(", ")));
    facts.put("Version of hoardlab", run -> run.run().version());
    Map<String, List<String>> rows = new LinkedHashMap<>();
    facts.forEach((name, fact) -> rows.put(name, runs.stream().map(fact).toList()));
    rows.values().removeIf(cells -> cells.stream().allMatch(Wording.ABSENT::equals));
    return rows;
  }

  /** As in "3 of 10". */
  public static String trialsDone(Summary summary) {
    return summary.results().stream().filter(TrialResult::complete).count()
        + " of "
        + summary.run().trials().size();
  }

  private static String worst(Summary summary, Metric metric) {
    return summary.results().stream()
        .map(trial -> trial.figures().get(metric))
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .map(metric.unit()::format)
        .orElse(Wording.ABSENT);
  }
}
