package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scenarios in which features meet, each with its right result. */
class FeatureInteractionsTest {
  private static final Path CASES = Path.of("src", "test", "resources", "cases", "runs");

  @TempDir Path folder;

  private Simulated simulate(String name, String... settings) {
    return Simulated.runFile(folder, CASES.resolve(name + ".yaml"), settings);
  }

  @Test
  void viewThatFallsBackOnTheHoardAfterUsingTheRadioIsNoHit() {
    Simulated run = simulate("hit-after-71s-of-radio");

    assertThat(run.views("phone")).containsExactly("/a cellular");
    assertThat(run.column("requests", "stale")).containsExactly("true");
    assertThat(run.figure(0, "/hit_ratio")).isZero();
    assertThat(run.figure(0, "/local_ratio")).isZero();
  }

  @Test
  void wakingRadioHearsNothing() {
    assertThat(simulate("hears-while-waking").rows("transfers", "purpose", "broadcast"))
        .hasSizeGreaterThan(100)
        .allMatch(
            row ->
                8 * Double.parseDouble(row.get("bytes_down"))
                    <= 1e6
                        * (Double.parseDouble(row.get("end_s"))
                            - Double.parseDouble(row.get("start_s"))));
  }

  @Test
  void deviceNoticesThatItsStationHasStoppedWithTheDirectoryDownToo() {
    Simulated run = simulate("stopped-station-answers");

    assertThat(run.rows("transfers", "radio", "wlan")).isEmpty();
    assertThat(run.column("requests", "latency_ms", "variant", "directory-first"))
        .isEqualTo(run.column("requests", "latency_ms", "variant", "station-only"));
    assertThat(run.numbers("visits", "left_s")).containsExactly(20.0, 20.0, 20.0);
  }

  @Test
  void closingAnIdleConnectionCostsASecondTailIfItWakesTheRadio() {
    Simulated waking = simulate("idle-close-is-free", "links.close-wakes=true");

    assertThat(waking.column("transfers", "purpose")).containsExactly("page", "close");
    assertThat(
            waking.figure(0, "/energy_j/total")
                - simulate("idle-close-is-free").figure(0, "/energy_j/total"))
        .isCloseTo(0.26 * 1.21 + 0.07 * 1.2 + 10 * 1.06, within(1e-6));
  }

  /**
   * ARO adds 0.1 s at the power of a transfer, 20 ms of short DRX, and each cycle's 2 ms at 1.68 W.
   */
  @Test
  void manualsKeysGiveTheTailOfArosOwnAnalysis() {
    Simulated run =
        simulate(
            "idle-close-is-free",
            "energy={model: lte, cellular: {tail: 1.092W, tail-time: 10.12s}}");

    assertThat(run.figure(0, "/energy_by_state_j/cellular/tail"))
        .isCloseTo(
            0.1 * 1.2 + (0.002 * 1.68 + 0.018 * 1.06) + 250 * (0.002 * 1.68 + 0.038 * 1.06),
            withinPercentage(0.1));
  }

  @Test
  void everyStayHasARowThatTellsWhenTheDeviceLeft() {
    Simulated run = simulate("stay-is-cut-short");

    assertThat(run.column("visits", "variant")).containsExactly("pull", "none");
    assertThat(run.numbers("visits", "left_s")).containsExactly(160.0, 160.0);
    assertThat(run.numbers("visits", "end_s").get(0)).isLessThan(1);
    assertThat(run.figure(1, "/hoard_visits/incomplete")).isZero();
  }
}
