package org.hoardlab.scenario;

import java.nio.file.Path;
import java.util.List;
import org.hoardlab.input.Problem;

/**
 * All that one scenario file asks for.
 *
 * @param seed that of the first trial
 * @param trials by variant, then by point of the sweep, then by repeat
 * @param files the absolute paths of the files and folders that the trials refer to
 * @param yaml the file with every default filled in, which loads to these trials from any folder
 * @param warnings about keys that do not go together
 */
public record Experiment(
    String name,
    long seed,
    List<Trial> trials,
    List<Path> files,
    String yaml,
    List<Problem> warnings) {
  public Experiment {
    trials = List.copyOf(trials);
    files = List.copyOf(files);
  }

  /** One without warnings, as release 0.2.0 makes it. */
  public Experiment(String name, long seed, List<Trial> trials, List<Path> files, String yaml) {
    this(name, seed, trials, files, yaml, List.of());
  }

  public boolean hasPrograms() {
    return trials.stream().anyMatch(trial -> trial.scenario().hasPrograms());
  }

  public boolean hasBackhauls() {
    return trials.stream()
        .flatMap(trial -> trial.scenario().stations().stream())
        .anyMatch(station -> station.backhaul().isPresent());
  }

  /** The distinct commands of all trials. */
  public List<Command> commands() {
    return trials.stream()
        .flatMap(trial -> trial.scenario().commands().values().stream())
        .distinct()
        .toList();
  }

  /** The variants' names, in the order written. */
  public List<String> variants() {
    return trials.stream().map(Trial::variant).distinct().toList();
  }
}
