package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hoardlab.link.FrameCost;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.junit.jupiter.api.Test;

class ModeMixTest {
  private static final LinkProfile G = LinkProfiles.named("wifi-g").orElseThrow();
  private static final double NEAR = FrameCost.of(G, 0).nanosFor(Frames.FULL);
  private static final double FAR = FrameCost.of(G, 7).nanosFor(Frames.FULL);

  private double cost = NEAR;
  private final ModeMix mix = new ModeMix(G, set -> cost = set.nanosFor(Frames.FULL));

  @Test
  void queueChargesMixedTrafficWhatItsFramesCostTogether() {
    double charged = 0;
    for (int i = 0; i < 4_000; i++) {
      mix.crossed(i * 1_000_000L, i / 10 % 4 == 0 ? 7 : 0, Frames.SEGMENT);
      charged += cost;
    }

    assertThat(charged).isCloseTo(3_000 * NEAR + 1_000 * FAR, withinPercentage(3));
  }

  @Test
  void requestAfterAPauseFindsItsOwnCost() {
    mix.crossed(0, 0, 1_000_000);
    mix.expect(1_000_000_000, 7);

    assertThat(cost).isCloseTo(FAR, withinPercentage(0.01));
  }
}
