package org.hoardlab.thesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.thesis.DataPoint.Kind;
import org.junit.jupiter.api.Test;

class ClaimTest {
  private final List<DataPoint> dataPoints = new ArrayList<>();

  @Test
  void factorIsTheLargestOverTheCachesAndALeadIsTheMeanFromFourMegabytes() {
    curve("selectors-10000", "cbh", Kind.CONTENT_HIT_RATIO, 0.3, 0.55, 0.78);
    curve("selectors-10000", "lfu", Kind.CONTENT_HIT_RATIO, 0.1, 0.5, 0.6);
    curve("selectors-10000", "bps", Kind.CONTENT_HIT_RATIO, 0.1, 0.5, 0.6);
    assertThat(ours("cbh over lfu, at most")).isCloseTo(3, within(1e-9));
    assertThat(ours("cbh above bps")).isCloseTo(20, within(1e-9));
  }

  @Test
  void lossIsRelativeToTheBetterCurve() {
    curve("threshold", "1e-5", Kind.CONTENT_HIT_RATIO, 0.3, 0.5, 0.8);
    curve("threshold", "1e-3", Kind.CONTENT_HIT_RATIO, 0.3, 0.45, 0.6);
    assertThat(ours("loss at threshold 1e-3")).isCloseTo(25, within(1e-9));
  }

  @Test
  void bestCacheIsTheOneOfLeastEnergy() {
    curve("energy-10000", "4 objects", Kind.ENERGY_J, 50, 40, 60);
    assertThat(ours("cache of least energy, 4")).isEqualTo(4);
  }

  private void curve(String experiment, String series, Kind kind, double... values) {
    double[] caches = {2, 4, 20};
    for (int i = 0; i < caches.length; i++) {
      dataPoints.add(new DataPoint(1, experiment, series, caches[i], kind, values[i]));
    }
  }

  private double ours(String figure) {
    return Claim.ALL.stream()
        .filter(claim -> claim.figure().startsWith(figure))
        .findFirst()
        .orElseThrow()
        .ours()
        .applyAsDouble(new Curves(dataPoints));
  }
}
