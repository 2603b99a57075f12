package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.Emulation;
import org.hoardlab.emulation.MetricsServer;
import org.hoardlab.hosts.PrivateNetwork;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.LiveView;
import org.hoardlab.report.Results;
import org.hoardlab.report.RowFormat;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.RunEnd;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.VariantOutcome;
import org.hoardlab.run.Backend;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.Expectations;
import org.hoardlab.run.Failure;
import org.hoardlab.run.RunOptions;
import org.hoardlab.run.Runner;
import org.hoardlab.run.Sources;
import org.hoardlab.scenario.Experiment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Runs every variant of a scenario, prints a comparison and writes the results.",
    footer = {
      "%nExamples:",
      "  hoardlab run scenario.yaml",
      "  hoardlab run commute.yaml --allow-programs --pcap",
      "  hoardlab run scenario.yaml --backend netns --shaper netem",
      "  hoardlab run scenario.yaml --backend sim --set repeat=10",
      "  hoardlab run scenario.yaml --backend sim --set repeat=10 --resume results/town"
    })
final class RunCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private ScenarioOptions scenario = new ScenarioOptions();
  @Mixin private BackendOptions backends = new BackendOptions();
  @Mixin private TableOptions printed = new TableOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new folder for the results; by default results/<name>-<time>.")
  private @Nullable Path out;

  @Option(
      names = "--resume",
      paramLabel = "DIR",
      description = "Go on with the interrupted run in this folder.")
  private @Nullable Path resume;

  @Option(
      names = "--rows",
      paramLabel = "FORMAT",
      description = "How to keep the rows: ${COMPLETION-CANDIDATES} (default: csv).")
  private RowFormat rows = RowFormat.CSV;

  @Option(
      names = "--save-state",
      paramLabel = "DIR",
      description = "A new folder for what the stations have learned, for hoarding.state.")
  private @Nullable Path saveState;

  @Option(
      names = "--live",
      description = "Show the map and the running figures on a page on loopback.")
  private boolean live;

  @Option(names = "--live-port", paramLabel = "PORT", description = "The same, on this port.")
  private @Nullable Integer livePort;

  @Option(names = "--strict", description = "Exit with 1 if the run is not valid.")
  private boolean strict;

  @Override
  public Integer call() throws IOException, InterruptedException {
    backends.prepareForPrograms();
    Experiment experiment = scenario.load();
    backends.check(experiment);
    checkFolders();
    if (backends.hosts().needsPrivateNetwork()) {
      scenario.requireFile();
      return backends.hosts().runInPrivateNetwork(requireNonNull(spec).commandLine());
    }
    Sources sources = new Sources(experiment);
    List<String> warnings = new ArrayList<>(sources.check());
    sources.summaries().forEach(requireNonNull(spec).commandLine().getErr()::println);
    warnings.forEach(this::warn);
    try (Interruption interruption = new Interruption();
        MetricsServer metrics = backends.listenForMetrics();
        LiveView view = listenForViewers();
        Backend backend = backends.start(experiment, console(interruption))) {
      backend.warnings().forEach(this::warn);
      warnings.addAll(backend.warnings());
      RunDescription run =
          Descriptions.of(experiment, backends.name(), backend.shaper(), backends.speed());
      Path folder = resume != null ? resume : out != null ? out : newFolder(experiment.name());
      Results results =
          resume != null ? Results.resume(folder, run, rows) : Results.create(folder, run, rows);
      if (metrics != null && backend instanceof Emulation emulation) {
        backends.showMetrics(metrics, emulation, folder, console(interruption));
      }
      if (view != null) {
        view.show(results, folder, backend::nodes);
        err().println("Live view: " + view.address());
      }
      List<String> shown = List.copyOf(warnings);
      try (ProgressDisplay progress =
          new ProgressDisplay(
              err(), Ansi.AUTO.enabled(), experiment.name(), results.remaining().size())) {
        new Runner(
                sources,
                run,
                results,
                new RunOptions(
                    Optional.ofNullable(saveState),
                    backends.pluginTimeout(),
                    interruption::happened,
                    progress))
            .run(backend);
      } catch (RuntimeException | OutOfMemoryError e) {
        warnings.add("the run failed: " + Failure.describe(e));
        err().println("Incomplete results are in " + folder);
        results.finish(warnings);
        if (view != null) {
          view.end(new RunEnd(interruption.happened(), List.of(Failure.describe(e)), true));
        }
        throw e;
      }
      if (interruption.happened()) {
        warnings.add("the run was interrupted");
      }
      List<String> unmet = Expectations.unmet(experiment, results.soFar());
      warnings.addAll(unmet);
      Summary summary = results.finish(warnings);
      report(summary, Stream.concat(shown.stream(), unmet.stream()).toList(), folder);
      if (view != null) {
        // The live view always says why a run is not valid, so that is not repeated as an error.
        view.end(new RunEnd(interruption.happened(), errors(summary, unmet, false), true));
      }
      List<String> errors = errors(summary, unmet, strict || Expectations.any(experiment));
      errors.forEach(error -> err().println("error: " + error));
      return summary.complete() && errors.isEmpty() ? 0 : Main.FAILED;
    }
  }

  /**
   * Binds the live view's port before the wait for the nodes, and before the result folder is made.
   */
  private @Nullable LiveView listenForViewers() throws IOException {
    return live || livePort != null
        ? LiveView.listen(PrivateNetwork.publish(Objects.requireNonNullElse(livePort, 0)))
        : null;
  }

  private void report(Summary summary, List<String> warningsShown, Path folder) {
    summary.allWarnings().stream()
        .filter(warning -> !warningsShown.contains(warning))
        .forEach(this::warn);
    PrintWriter stdout = requireNonNull(spec).commandLine().getOut();
    stdout.print(printed.table(ComparedRuns.of(summary)));
    stdout.println("Results: " + folder);
    if (!summary.complete()) {
      err()
          .println("The run is not complete. To go on, repeat the command with --resume " + folder);
    }
  }

  /** Why the run has failed, if it has. */
  private static List<String> errors(Summary summary, List<String> unmet, boolean mustBeValid) {
    List<String> errors = new ArrayList<>(unmet);
    if (VariantOutcome.isInformative(Metric.PROGRAMS_FAILED, summary.outcomes())) {
      errors.add("a program failed; its output is with the results");
    } else if (mustBeValid) {
      summary.whyNotValid().ifPresent(causes -> errors.add("the run is not valid: " + causes));
    }
    return errors;
  }

  private void checkFolders() throws IOException {
    if (resume != null && out != null && !resume.equals(out)) {
      throw new BadInputException(
          "--out", "cannot differ from --resume, which writes to the folder that it names");
    }
    for (Path folder :
        resume != null
            ? List.<Path>of()
            : Stream.of(out, saveState).filter(Objects::nonNull).toList()) {
      if (Files.exists(folder)
          && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
        throw new BadInputException(
            folder,
            0,
            "exists already, and nothing is ever overwritten; choose a new folder, or go on with --resume");
      }
    }
  }

  private static Path newFolder(String name) throws IOException {
    String time =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT));
    String safe = name.replaceAll("[^\\p{L}\\p{N}_-]+", "-");
    String stem = safe.substring(0, Math.min(60, safe.length())) + "-" + time;
    for (int attempt = 1; ; attempt++) {
      Path folder = Path.of("results", attempt == 1 ? stem : stem + "-" + attempt);
      try {
        Files.createDirectories(folder.getParent());
        return Files.createDirectory(folder);
      } catch (IOException e) {
        if (!Files.exists(folder)) {
          throw new BadInputException(
              folder, 0, "cannot be made; choose another folder with --out");
        }
      }
    }
  }

  private Console console(Interruption interruption) {
    return Main.console(requireNonNull(spec), interruption);
  }

  private void warn(String warning) {
    err().println("warning: " + warning);
  }

  private PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }
}
