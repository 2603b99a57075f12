package org.hoardlab.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The options of a {@link Runner}.
 *
 * @param stateFolder where stations' state is saved; in a folder for each trial if there are
 *     several
 * @param pluginTimeout how long one call of a user's plug-in may take
 * @param interrupted whether to stop and keep the results so far
 */
public record RunOptions(
    Optional<Path> stateFolder,
    Duration pluginTimeout,
    BooleanSupplier interrupted,
    ProgressListener progress) {
  public static final RunOptions DEFAULTS =
      new RunOptions(
          Optional.empty(), Duration.ofMinutes(5), () -> false, (trial, label, share) -> {});

  /** Receives each trial's progress, on the trial's own thread. */
  public interface ProgressListener {
    void advance(int trial, String label, double share);
  }
}
