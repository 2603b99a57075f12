package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.run.Sources;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Trial;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Validates a scenario and the files it names, reporting all errors at once.",
    footer = {
      "%nExamples:",
      "  hoardlab check scenario.yaml",
      "  hoardlab check scenario.yaml --set links.cellular=lte --print"
    })
final class CheckCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  @Option(names = "--print", description = "Print the scenario with every default filled in.")
  private boolean print;

  @Override
  public void run() {
    CommandLine command = requireNonNull(spec).commandLine();
    Experiment experiment = scenario.load();
    Sources sources = new Sources(experiment);
    List<String> warnings = sources.check();
    sources.summaries().forEach(command.getErr()::println);
    warnings.forEach(warning -> command.getErr().println("warning: " + warning));
    command.getOut().print(print ? experiment.yaml() : summary(experiment));
  }

  private static String summary(Experiment experiment) {
    List<Trial> trials = experiment.trials();
    return "%s is valid: %s, %s, %s, %s%n"
        .formatted(
            experiment.name(),
            count("station", trials.stream().mapToInt(it -> it.scenario().stations().size())),
            count("device", trials.stream().mapToInt(it -> it.scenario().deviceCount())),
            count("variant", IntStream.of(experiment.variants().size())),
            count("trial", IntStream.of(trials.size())));
  }

  private static String count(String thing, IntStream inEachTrial) {
    var counts = inEachTrial.summaryStatistics();
    String from = counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "";
    return from + counts.getMax() + " " + thing + (counts.getMax() == 1 ? "" : "s");
  }
}
