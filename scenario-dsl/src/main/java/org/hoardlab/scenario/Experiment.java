package org.hoardlab.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.hoardlab.input.Problem;
import org.jspecify.annotations.Nullable;

/**
 * All that one scenario file asks for.
 *
 * @param seed that of the first trial
 * @param trials by variant, then by point of the sweep, then by repeat
 * @param files the absolute paths of the files and folders that the trials refer to
 * @param yaml the file with every default filled in, which loads to these trials from any folder
 * @param warnings about keys that do not go together
 * @param locator tells where a key is written
 */
public record Experiment(
    String name,
    long seed,
    List<Trial> trials,
    List<Path> files,
    String yaml,
    List<Problem> warnings,
    Locator locator) {

  /** Words a problem that shows only after the file was read. */
  public interface Locator {
    /**
     * Names the file and line at which that trial gets the dotted key, or else what encloses it.
     */
    Problem problem(Trial trial, String key, String cause);
  }

  public Experiment {
    trials = List.copyOf(trials);
    files = List.copyOf(files);
  }

  /** One without warnings, as release 0.2.0 makes it. */
  public Experiment(String name, long seed, List<Trial> trials, List<Path> files, String yaml) {
    this(
        name,
        seed,
        trials,
        files,
        yaml,
        List.of(),
        (trial, key, cause) -> new Problem(key, 0, cause));
  }

  /**
   * A problem with a key, where it is written for the first trial whose scenario meets the
   * condition.
   */
  public Problem problem(Predicate<Scenario> where, String key, String cause) {
    return locator.problem(
        trials.stream().filter(it -> where.test(it.scenario())).findFirst().orElse(trials.get(0)),
        key,
        cause);
  }

  /** Where its keys were written does not count. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Experiment it && content().equals(it.content());
  }

  @Override
  public int hashCode() {
    return content().hashCode();
  }

  private List<Object> content() {
    return List.of(name, seed, trials, files, yaml);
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
