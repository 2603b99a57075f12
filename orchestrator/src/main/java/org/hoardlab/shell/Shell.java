package org.hoardlab.shell;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.programs.linux.Listener;
import org.hoardlab.report.Results;
import org.hoardlab.report.TrialRecorder;
import org.hoardlab.report.model.ProgramFile;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.Sources;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;

/** Plays the scenario of {@code shell}, and says how it went. */
public final class Shell {
  /** The exit status of a POSIX shell for a command that is not found. */
  private static final int NOT_FOUND = 127;

  private final Experiment experiment;
  private final Scenario scenario;
  private final Optional<Path> capture;
  private final PrintWriter err;

  /** Does nothing until {@link #run}. */
  public Shell(Experiment experiment, Optional<Path> capture, PrintWriter err) {
    this.experiment = experiment;
    this.capture = capture;
    this.err = err;
    scenario = experiment.trials().get(0).scenario();
  }

  /**
   * Runs the command, and returns its exit status, or 1 if it succeeded in a trial that failed.
   *
   * @param executable the first word of the command
   * @param out the folder for the results, if they are to be kept
   */
  public int run(String executable, Optional<Path> out) throws IOException {
    if (executable.contains("/") ? !Files.exists(Path.of(executable)) : !isOnPath(executable)) {
      err.println(
          "error: the command "
              + Problem.quote(executable)
              + " was not found; install it, or give its path");
      return NOT_FOUND;
    }
    capture.ifPresent(Shell::checkWritable);
    Sources sources = new Sources(experiment);
    List<String> warnings = new ArrayList<>(sources.check());
    warnings.addAll(idleForwards());
    warnings.forEach(warning -> err.println("warning: " + warning));

    RunDescription run = Descriptions.of(experiment, "shell", "userspace", 1);
    TrialDescription description = Descriptions.of(run.trials().get(0), scenario, sources);
    Optional<Results> results = out.map(folder -> Results.create(folder, run));
    Optional<TrialRecorder> rows = results.map(it -> it.begin(description));
    ShellTotals totals = new ShellTotals(description);
    RealTimeTrial trial =
        new RealTimeTrial(
            new World(scenario, sources, PluginGuard.WITHOUT_DEADLINE),
            measurement -> {
              totals.record(measurement);
              rows.ifPresent(it -> it.record(measurement));
            },
            file -> create(file, results));
    Signals signals = new Signals(trial::signal);
    try (signals) {
      TrialEnd end = trial.run();
      rows.ifPresent(it -> it.finish(end));
      totals.lines(end).forEach(line -> err.println("hoardlab: " + line));
      List<String> errors = totals.errors(scenario.expect(), end);
      errors.forEach(error -> err.println("error: " + error));
      warnings.addAll(errors);
      boolean failed =
          !end.complete() || !errors.isEmpty() || (!end.valid() && !scenario.expect().isEmpty());
      return !end.complete() || (failed && totals.exitStatus() == 0) ? 1 : totals.exitStatus();
    } catch (IOException | RuntimeException e) {
      warnings.add("the run failed: " + e.getMessage());
      throw e;
    } finally {
      results.ifPresent(it -> it.finish(warnings));
      out.ifPresent(folder -> err.println("hoardlab: results:  " + folder));
    }
  }

  private Optional<OutputStream> create(ProgramFile file, Optional<Results> results)
      throws IOException {
    if (file.kind() == ProgramFile.Kind.OUTPUT) {
      return results.map(it -> it.create(1, file));
    }
    return capture.isPresent() && file.owner().equals(ShellScenario.DEVICE)
        ? Optional.of(Files.newOutputStream(capture.get()))
        : Optional.empty();
  }

  /**
   * Searches as {@code sh} does: relative folders in PATH count, and no other folders are added.
   */
  private static boolean isOnPath(String name) {
    return Stream.of(
            Objects.requireNonNullElse(System.getenv("PATH"), "/usr/bin:/bin").split(":", -1))
        .anyMatch(folder -> Files.isRegularFile(Path.of(folder, name)));
  }

  private static void checkWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null
        || Files.isDirectory(file)
        || !Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new BadInputException(file, 0, "cannot be written; choose another file for --pcap");
    }
  }

  /** A forwarded port may begin to listen later, so one that is free now draws only a warning. */
  private List<String> idleForwards() throws IOException {
    List<Integer> ports =
        scenario.programs().servers().stream()
            .flatMap(server -> server.forward().stream())
            .toList();
    Set<Integer> listening =
        ports.isEmpty()
            ? Set.of()
            : Listener.all().stream().map(Listener::port).collect(Collectors.toSet());
    return ports.stream()
        .filter(port -> !listening.contains(port))
        .map(
            port ->
                "nothing listens on port " + port + " of this host; start it, or correct --forward")
        .toList();
  }
}
