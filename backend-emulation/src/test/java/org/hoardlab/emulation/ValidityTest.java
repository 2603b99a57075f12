package org.hoardlab.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.hoardlab.emulation.cluster.Histograms;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.protocol.control.BusyTime;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.PingResult;
import org.hoardlab.run.AgentSpec;
import org.junit.jupiter.api.Test;

class ValidityTest {
  private static final long MILLISECOND = 1_000_000;

  private final Validity validity =
      new Validity(
          node -> "node " + node,
          new ScaledClock(1),
          Duration.ofMillis(10),
          (node, role) ->
              List.of(AgentSpec.Role.SERVICE, AgentSpec.Role.ACCESS_POINT, AgentSpec.Role.MOBILE)
                      .get(node)
                  == role,
          (from, to) -> false);

  /** So many on time, and so many that were that many milliseconds late. */
  private static ByteString delays(int onTime, int late, long millis) {
    Histogram delays = new Histogram(2);
    delays.recordValueWithCount(0, onTime);
    delays.recordValueWithCount(millis * MILLISECOND, late);
    return Histograms.encode(delays);
  }

  private static PingResult.Builder routeTo(int node) {
    return PingResult.newBuilder().setNode(node);
  }

  private static BusyTime.Builder busy(int spells, long exchanging, long carrying) {
    return BusyTime.newBuilder()
        .setSpells(spells)
        .setExchanging(exchanging * MILLISECOND)
        .setCarrying(carrying * MILLISECOND);
  }

  @Test
  void hostsThatSlowTlsDownSpoilTheTrialThoughNoTimerWasLate() {
    validity.finished(1, Finished.newBuilder().setTls(busy(0, 0, 480)).build());
    validity.finished(2, Finished.newBuilder().setTls(busy(10, 530, 0)).build());
    assertThat(validity.objections()).isEmpty();

    validity.finished(2, Finished.newBuilder().setTls(busy(10, 960, 0)).build());
    assertThat(validity.objections()).singleElement().asString().contains("by TLS 100% longer");
  }

  @Test
  void hostsThatSlowPlainTransfersDownAreRemarkedOn() {
    validity.finished(2, Finished.newBuilder().setPlain(busy(10, 150, 100)).build());
    assertThat(validity.remarks()).isEmpty();

    validity.finished(2, Finished.newBuilder().setPlain(busy(10, 300, 100)).build());
    assertThat(validity.remarks()).singleElement().asString().contains("plain HTTP 200% longer");
  }

  @Test
  void lossOfTheLastBroadcastsSpoilsTheTrialThoughItLeavesNoGap() {
    validity.finished(1, Finished.newBuilder().setBroadcastsSent(90).build());
    validity.finished(2, Finished.newBuilder().setBroadcastsHeard(95).build());
    assertThat(validity.objections()).isEmpty();

    validity.finished(2, Finished.newBuilder().setBroadcastsHeard(0).build());
    assertThat(validity.objections())
        .containsExactly("the real network lost 90 of the UDP broadcasts to node 2");
  }

  @Test
  void lateNodeIsNamedHoweverPunctualTheBusierOnesAre() {
    validity.finished(1, Finished.newBuilder().setAgentLag(delays(100_000, 1, 1)).build());
    validity.finished(2, Finished.newBuilder().setAgentLag(delays(20, 30, 80)).build());

    assertThat(validity.objections())
        .singleElement()
        .asString()
        .startsWith("node 2 could not keep up")
        .doesNotContain("node 1");
    assertThat(validity.lag().p99().toMillis()).isBetween(79L, 81L);
  }

  @Test
  void oneLongDelayAmongManySpoilsTheTrialAndAFewShortOnesDoNot() {
    validity.finished(1, Finished.newBuilder().setAgentLag(delays(5, 2, 15)).build());
    assertThat(validity.objections()).isEmpty();

    validity.finished(2, Finished.newBuilder().setLinkLag(delays(100_000, 1, 6_000)).build());
    assertThat(validity.objections()).singleElement().asString().contains("node 2", "6.0 s");
  }

  @Test
  void pausedNodeIsBlamedAndNotTheNetworkOrThoseThatWaitedForIt() {
    validity.finished(
        1,
        Finished.newBuilder()
            .setAgentLag(delays(10, 10, 3_000))
            .addPings(routeTo(2).setDelays(delays(10, 150, 3_000)))
            .build());
    validity.finished(2, Finished.newBuilder().setPauses(delays(10, 150, 3_000)).build());

    assertThat(validity.objections())
        .singleElement()
        .asString()
        .startsWith("node 2 could not keep up: it was stopped")
        .doesNotContain("node 1");
  }

  @Test
  void burstAtTheDirectorySpoilsTheTrialOnlyIfItIsLong() {
    validity.finished(0, Finished.newBuilder().setAgentLag(delays(1_000, 500, 120)).build());
    assertThat(validity.objections()).isEmpty();

    validity.finished(0, Finished.newBuilder().setAgentLag(delays(1_000, 500, 900)).build());
    assertThat(validity.objections()).singleElement().asString().startsWith("node 0");
  }

  @Test
  void restartedNodeIsNotSaidToBeSlow() {
    validity.restarted(1);
    validity.finished(2, Finished.newBuilder().setAgentLag(delays(10, 10, 3_000)).build());

    assertThat(validity.objections())
        .singleElement()
        .asString()
        .startsWith("node 1 was lost and came back");
  }

  @Test
  void signalThatIsHeldUpSpoilsTheTrialThoughEveryPingWasPrompt() {
    validity.finished(0, Finished.newBuilder().putLongestWaits(2, 6_000 * MILLISECOND).build());

    assertThat(validity.objections())
        .singleElement()
        .asString()
        .contains("between node 0 and node 2", "6.0 s");
  }

  @Test
  void distanceToAStationIsRemarkedOnAndSpoilsTheTrialOnceItIsLarge() {
    validity.finished(
        0, Finished.newBuilder().addPings(routeTo(1).setRoundTrip(50 * MILLISECOND)).build());
    validity.finished(
        2, Finished.newBuilder().addPings(routeTo(1).setRoundTrip(3 * MILLISECOND)).build());
    assertThat(validity.objections()).isEmpty();
    assertThat(validity.remarks()).singleElement().asString().contains("adds 3.0 ms");

    validity.finished(
        2, Finished.newBuilder().addPings(routeTo(1).setRoundTrip(30 * MILLISECOND)).build());
    assertThat(validity.objections()).singleElement().asString().contains("adds 30.0 ms");
  }
}
