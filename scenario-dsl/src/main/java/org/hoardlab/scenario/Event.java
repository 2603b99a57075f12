package org.hoardlab.scenario;

import java.time.Duration;

/**
 * A planned fault, or its end.
 *
 * @param target a station; or {@link Scenario#DIRECTORY} to stop and start, {@link #BACKHAUL} to
 *     cut and heal
 */
public record Event(Duration at, Action action, String target) {
  /** The target that stands for every station's backhaul. */
  public static final String BACKHAUL = "backhaul";

  public enum Action {
    STOP,
    START,
    CUT,
    HEAL
  }
}
