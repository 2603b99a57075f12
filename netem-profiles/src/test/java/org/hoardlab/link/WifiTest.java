package org.hoardlab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WifiTest {
  @ParameterizedTest
  @CsvSource({"B, 120 150 180", "G, 55 60 80 100 130 160 170", "N, 45 55 60 80 100 130 160"})
  void eachSlowerModeIsFirstSeenWhereNs3SeesItInStepsOfFiveMetres(
      WifiStandard standard, String metres) {
    Wifi wifi = new Wifi(standard);

    assertThat(
            standard.modes().stream()
                .limit(standard.modes().size() - 1)
                .map(mode -> String.valueOf(5 * (int) Math.ceil(wifi.reach(mode) / 5)))
                .collect(Collectors.joining(" ")))
        .isEqualTo(metres);
  }

  @Test
  void reachFollowsThePathLossAndIsCappedByTheRange() {
    LinkProfile g = LinkProfiles.named("wifi-g").orElseThrow();

    assertThat(g.reach(1_000)).isBetween(195.0, 200.0);
    assertThat(g.reach(60)).isEqualTo(60);
    assertThat(new Wifi(WifiStandard.G, 4).reach())
        .isCloseTo(Math.pow(g.reach(1_000), 0.75), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "B, 0, 1310, 248",
    "B, 3, 12480, 304",
    "G, 0, 254, 34",
    "G, 4, 710, 38",
    "G, 7, 2078, 50",
    "N, 0, 234, 34"
  })
  void fullFrameAndItsAckTakeTheStandardsMicroseconds(
      WifiStandard standard, int mode, long frame, long ack) {
    assertThat(standard.modes().get(mode).frameNanos(1_536)).isEqualTo(1_000 * frame);
    assertThat(standard.modes().get(mode).ackNanos(14)).isEqualTo(1_000 * ack);
  }

  @Test
  void usualJoinsHaveTheTailThatWasMeasured() {
    UniformRandomProvider random = new Seed(1).stream();
    long[] joins =
        LongStream.generate(() -> Access.USUAL.join().drawNanos(random)).limit(20_000).toArray();

    assertThat(LongStream.of(joins).filter(nanos -> nanos > 5e9).count() / 20_000.0)
        .isCloseTo(0.15, within(0.01));
    assertThat(LongStream.of(joins).filter(nanos -> nanos > 10e9).count() / 20_000.0)
        .isCloseTo(0.05, within(0.01));
  }
}
