package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What explains a trial's figures.
 *
 * @param latency the sum for all page views that did not fail
 * @param slowest those of its views that are among the run's {@link SlowestViews}, slowest first
 * @param scene kept for a trial that is replayed, or has one of those views
 */
public record Diagnosis(SplitLatency latency, List<SlowView> slowest, @Nullable Scene scene) {

  /** A page view, and what its device did around it. */
  public record SlowView(DeviceTimeline.View view, DeviceTimeline timeline) {}

  /**
   * What the report shows beside the trial's {@link MapReplay}.
   *
   * @param sampled whether it replays a sample of all devices, and not only those with slow views
   * @param timelines of as many devices of that sample as there is room for
   */
  public record Scene(
      boolean sampled, List<DeviceTimeline> timelines, Loads loads, Misses misses) {}

  /**
   * The load of the busiest links of stations and cells, in equal intervals.
   *
   * @param step the length of an interval in seconds
   * @param total how many links there are
   */
  public record Loads(long step, List<Load> links, int total) {}

  /** For how many thousandths of each interval one link was busy. */
  public record Load(String name, List<Integer> perMille) {}

  /**
   * The page views that went by the cellular link or failed, counted in squares with a side of
   * {@code size} metres.
   */
  public record Misses(double size, List<Square> squares) {}

  /**
   * One square of the grid. Its south-west corner is {@code column} squares east and {@code row}
   * squares north of the origin.
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Square(long column, long row, long cellular, long failed) {}
}
