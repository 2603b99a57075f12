package org.hoardlab.link.shaper;

import java.util.function.LongSupplier;

/**
 * The time in which links run.
 *
 * @param source gives nanoseconds of scenario time to any thread; the time jumps only while no
 *     exchange is in flight
 * @param speed how many times faster than the wall clock the time runs between jumps
 */
public record ScenarioTime(LongSupplier source, double speed) {
  public ScenarioTime {
    if (!(speed > 0)) {
      throw new IllegalArgumentException("the speed must be above zero");
    }
  }

  /** Time that begins now and never jumps. */
  public static ScenarioTime steady(double speed) {
    long origin = System.nanoTime();
    return new ScenarioTime(() -> (long) ((System.nanoTime() - origin) * speed), speed);
  }

  public long now() {
    return source.getAsLong();
  }
}
