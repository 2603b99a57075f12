package org.hoardlab.report;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.figure.ViewCounts;
import org.hoardlab.report.model.DeviceTimeline;
import org.hoardlab.report.model.Diagnosis.SlowView;
import org.hoardlab.report.model.SlowestViews;
import org.jspecify.annotations.Nullable;

/**
 * Builds timelines for a sample of devices, ranked as by {@link TrackSampler}, and for the devices
 * with the slowest views so far. It keeps nothing for any other device.
 *
 * <p>A view is known to be slow only when it ends. So measurements pass through a delay line, which
 * lets the timeline of a device outside the sample start some time before its slow view.
 */
final class TimelineSampler {
  private static final int DELAY = 1 << 15;

  // The limits on timeline entries: for the sample while the trial runs, for the stored sample, and
  // for one slow view.
  private static final int MAX_COLLECTED = 30_000;
  private static final int MAX_STORED = 12_000;
  private static final int MAX_AROUND_A_VIEW = 1_000;

  private final PowerModel power;
  private final List<PageLoad> slowest = new ArrayList<>();
  private final Map<String, TimelineBuilder> followed = new HashMap<>();
  private final NavigableMap<Long, String> sample = new TreeMap<>();
  private long droppedFrom = Long.MAX_VALUE;
  private int collected;

  /**
   * The delay line, a ring buffer. The devices' ranks are in a separate array, so that most
   * measurements are never read again.
   */
  private final @Nullable Measurement[] delayed = new Measurement[DELAY];

  private final long[] ranks = new long[DELAY];
  private long[] slowRanks = {};
  private int next;

  TimelineSampler(PowerModel power) {
    this.power = power;
  }

  void add(Measurement measurement) {
    String device = TimelineBuilder.deviceOf(measurement);
    if (device.isEmpty()) {
      return;
    }
    if (measurement.hasPageLoad()) {
      rankView(measurement.getPageLoad());
    }
    shift(measurement, TrackSampler.rank(device));
  }

  /** Empties the delay line, once the last measurement has been added. */
  void flush() {
    for (int i = 0; i < DELAY; i++) {
      shift(null, 0);
    }
  }

  List<SlowView> slowest(Duration duration) {
    List<SlowView> views = new ArrayList<>();
    for (PageLoad load : slowest) {
      DeviceTimeline.View view = TimelineBuilder.viewOf(load);
      DeviceTimeline timeline = requireNonNull(followed.get(load.getDevice())).build(duration);
      views.add(new SlowView(view, timeline.excerpt(view.time(), MAX_AROUND_A_VIEW)));
    }
    return views;
  }

  /** As many whole timelines of the sample as fit, or else the beginning of the first timeline. */
  List<DeviceTimeline> sample(Duration duration) {
    List<DeviceTimeline> kept = new ArrayList<>();
    int room = MAX_STORED;
    for (String device : sample.values()) {
      TimelineBuilder builder = requireNonNull(followed.get(device));
      room -= builder.size();
      if (room < 0 && !kept.isEmpty()) {
        break;
      }
      kept.add(builder.build(duration).excerpt(0, MAX_STORED));
    }
    return kept;
  }

  private void rankView(PageLoad view) {
    int most = SlowestViews.MOST_OF_A_VARIANT;
    long threshold = slowest.size() < most ? 0 : slowest.get(most - 1).getLatency();
    if (view.getLatency() > threshold && ViewCounts.hasLoaded(view)) {
      slowest.add(view);
      slowest.sort(Comparator.comparingLong(PageLoad::getLatency).reversed());
      String ousted = slowest.size() > most ? slowest.remove(most).getDevice() : view.getDevice();
      slowRanks = slowest.stream().mapToLong(it -> TrackSampler.rank(it.getDevice())).toArray();
      forgetUnlessWanted(ousted);
    }
  }

  private void shift(@Nullable Measurement newest, long rank) {
    Measurement oldest = delayed[next];
    if (oldest != null && isWanted(ranks[next])) {
      follow(oldest, ranks[next]);
    }
    delayed[next] = newest;
    ranks[next] = rank;
    next = (next + 1) % DELAY;
  }

  private boolean isWanted(long rank) {
    for (long slow : slowRanks) {
      if (slow == rank) {
        return true;
      }
    }
    return rank < droppedFrom;
  }

  private void follow(Measurement measurement, long rank) {
    String device = TimelineBuilder.deviceOf(measurement);
    boolean whole = rank < droppedFrom;
    TimelineBuilder builder =
        followed.computeIfAbsent(
            device,
            unused ->
                new TimelineBuilder(device, whole ? 0 : TrialRecorder.timeOf(measurement), power));
    int before = builder.size();
    builder.add(measurement);
    if (whole && sample.computeIfAbsent(rank, unused -> device).equals(device)) {
      collected += builder.size() - before;
      shrink();
    }
  }

  private void shrink() {
    while (sample.size() > (collected > MAX_COLLECTED ? 1 : TrackSampler.MAX_DEVICES)) {
      Map.Entry<Long, String> last = sample.pollLastEntry();
      droppedFrom = last.getKey();
      collected -= requireNonNull(followed.get(last.getValue())).size();
      forgetUnlessWanted(last.getValue());
    }
  }

  private void forgetUnlessWanted(String device) {
    if (!isWanted(TrackSampler.rank(device))) {
      followed.remove(device);
    }
  }
}
