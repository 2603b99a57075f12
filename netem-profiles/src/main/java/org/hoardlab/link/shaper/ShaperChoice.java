package org.hoardlab.link.shaper;

import java.util.function.Consumer;
import org.hoardlab.link.netem.NetemUnavailableException;

/** The values of {@code --shaper}. */
public enum ShaperChoice {
  /** netem where the host has it, and otherwise the user-space shaper, with a warning. */
  AUTO,
  NETEM,
  USERSPACE;

  /**
   * Starts the shaper. {@link Shaper#name} tells which shaper was chosen.
   *
   * @param run the label for the kernel interfaces
   * @throws NetemUnavailableException only for {@link #NETEM}
   */
  public Shaper start(String run, ScenarioTime time, Consumer<String> warn) {
    if (this != USERSPACE) {
      try {
        return NetemShaper.start(run, time);
      } catch (NetemUnavailableException e) {
        if (this == NETEM) {
          throw e;
        }
        warn.accept("using the user-space shaper, because " + e.getMessage());
      }
    }
    return new UserSpaceShaper(time);
  }
}
