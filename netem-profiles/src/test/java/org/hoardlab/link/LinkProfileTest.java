package org.hoardlab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;

class LinkProfileTest {
  private static LinkProfile.Builder umts() {
    return LinkProfile.builder(Rate.kbits(300), Rate.kbits(64), Duration.ofMillis(200));
  }

  @Test
  void queueIsSizedFromRateAndDelay() {
    assertThat(umts().build().queue()).isEqualTo(32);
    assertThat(LinkProfiles.named("lte").orElseThrow().queue()).isEqualTo(476);
  }

  @Test
  void broadcastLossFollowsLossUnlessItIsSet() {
    assertThat(umts().loss(0.02).build().broadcastLoss()).isEqualTo(0.02);
    assertThat(umts().loss(0.02).broadcastLoss(0.1).build().broadcastLoss()).isEqualTo(0.1);
  }

  @Test
  void onlyWlanProfilesAreHalfDuplexAndOnlyLossyOnesLose() {
    for (String name : LinkProfiles.names()) {
      LinkProfile profile = LinkProfiles.named(name).orElseThrow();
      assertThat(profile.halfDuplex()).isEqualTo(name.matches("(wlan|wifi).*"));
      assertThat(profile.loss()).isEqualTo(name.endsWith("-lossy") ? 0.01 : 0);
    }
  }

  @Test
  void fieldsThatDoNotFitTogetherAreRefused() {
    assertThatThrownBy(umts().halfDuplex(true)::build).hasMessageContaining("equal down and up");
    assertThatThrownBy(umts().jitter(Duration.ofMillis(101))::build).hasMessageContaining("half");
    assertThatThrownBy(umts().loss(1)::build).hasMessageContaining("below 100%");
    assertThatThrownBy(umts().queue(0)::build).hasMessageContaining("queue");
  }
}
