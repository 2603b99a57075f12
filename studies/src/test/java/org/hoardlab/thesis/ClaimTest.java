package org.hoardlab.thesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.thesis.Measurement.Metric;
import org.junit.jupiter.api.Test;

class ClaimTest {
  private final List<Measurement> measurements = new ArrayList<>();

  @Test
  void factorIsTheLargestOverTheCachesAndALeadIsTheMeanFromFourMegabytes() {
    curve("selectors-10000", "cbh", Metric.CONTENT_HIT_RATIO, 0.3, 0.55, 0.78);
    curve("selectors-10000", "lfu", Metric.CONTENT_HIT_RATIO, 0.1, 0.5, 0.6);
    curve("selectors-10000", "bps", Metric.CONTENT_HIT_RATIO, 0.1, 0.5, 0.6);
    assertThat(ours("cbh over lfu, at most")).isCloseTo(3, within(1e-9));
    assertThat(ours("cbh above bps")).isCloseTo(20, within(1e-9));
  }

  @Test
  void lossIsRelativeToTheBetterCurve() {
    curve("threshold", "1e-5", Metric.CONTENT_HIT_RATIO, 0.3, 0.5, 0.8);
    curve("threshold", "1e-3", Metric.CONTENT_HIT_RATIO, 0.3, 0.45, 0.6);
    assertThat(ours("loss at threshold 1e-3")).isCloseTo(25, within(1e-9));
  }

  @Test
  void bestCacheIsTheOneOfLeastEnergy() {
    curve("energy-10000", "4 objects", Metric.ENERGY_J, 50, 40, 60);
    assertThat(ours("cache of least energy, 4")).isEqualTo(4);
  }

  private void curve(String experiment, String series, Metric metric, double... values) {
    double[] caches = {2, 4, 20};
    for (int i = 0; i < caches.length; i++) {
      measurements.add(new Measurement(1, experiment, series, caches[i], metric, values[i]));
    }
  }

  private double ours(String figure) {
    return Claim.ALL.stream()
        .filter(claim -> claim.figure().startsWith(figure))
        .findFirst()
        .orElseThrow()
        .ours()
        .applyAsDouble(new Curves(measurements));
  }
}
