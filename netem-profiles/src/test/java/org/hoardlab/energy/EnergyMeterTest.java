package org.hoardlab.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnergyMeterTest {
  private static final long SECOND = 1_000_000_000;
  private static final RadioPower LINEAR = PowerModel.LINEAR.cellular();
  private static final RadioPower UMTS = PowerModel.UMTS_RRC.cellular();
  private static final RadioPower LTE = PowerModel.LTE.cellular();

  private static long at(double seconds) {
    return Math.round(seconds * SECOND);
  }

  private static RadioUse use(
      double requested, double start, double sent, double first, double end) {
    return new RadioUse(at(requested), at(start), at(sent), at(first), at(end), 0, 0, false);
  }

  private static Energy energyOf(RadioPower power, RadioUse... uses) {
    EnergyMeter meter = new EnergyMeter(power);
    Stream.of(uses).forEach(meter::add);
    return meter.energy();
  }

  private static void assertEnergy(Energy actual, Energy expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
        .isEqualTo(expected);
  }

  @Test
  void linearChargesEachPartAboveSleep() {
    assertEnergy(energyOf(LINEAR, use(0, 0, 1, 3, 7)), new Energy(2.7, 1.6, 0.8, 0, 0));
    assertEnergy(
        energyOf(PowerModel.LINEAR.wlan(), use(0, 0, 1, 3, 7)), new Energy(1.35, 3.4, 1.7, 0, 0));
  }

  @Test
  void overlapsCountOnceAsTheCostliestActivity() {
    assertEnergy(
        energyOf(LINEAR, use(4, 4, 5, 6, 6.5), use(0, 0, 1, 3, 7)),
        new Energy(2 * 2.7, 3 * 0.4, 2 * 0.4, 0, 0));
  }

  @Test
  void oneUmtsPromotionAndBothTailsCostNinePointOneJoules() {
    Energy energy = energyOf(UMTS, use(0, 2, 2, 2, 2));
    assertEnergy(energy, new Energy(0, 0, 0, 1.02, 8.08));
    assertThat(energy.total()).isCloseTo(9.1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"3, 0, 0, 3.06", "9, 1.5, 1.065, 6.08", "60, 2, 1.02, 8.08"})
  void pauseDecidesTheNextUmtsPromotionAndCutsTheTailShort(
      double pause, double delay, double promotion, double tail) {
    RadioState state = new RadioState(UMTS);
    assertThat(state.begin(0)).isEqualTo(at(2));
    state.end(at(3));
    assertThat(state.begin(at(3 + pause))).isEqualTo(at(delay));

    double start = 3 + pause + delay;
    assertEnergy(
        energyOf(UMTS, use(0, 2, 2, 2, 3), use(3 + pause, start, start, start, start + 1)),
        new Energy(0, 2 * 1.02, 0, 1.02 + promotion, tail + 8.08));
  }

  @Test
  void transferAskedForDuringAPromotionWaitsOnlyForItsRest() {
    RadioState state = new RadioState(UMTS);
    state.begin(0);
    assertThat(state.begin(at(0.5))).isEqualTo(at(1.5));
    assertEnergy(
        energyOf(UMTS, use(0.5, 2, 2, 2, 3), use(0, 2, 2, 2, 4)),
        new Energy(0, 2.04, 0, 1.02, 8.08));
  }

  @Test
  void promotionGoesOnWhenItsTransferIsCancelled() {
    RadioState state = new RadioState(UMTS);
    state.begin(0);
    state.end(at(0.5));
    assertThat(state.begin(at(1))).isEqualTo(at(1));
    assertEnergy(
        energyOf(UMTS, use(0, 0.5, 0.5, 0.5, 0.5), use(1, 2, 2, 2, 3)),
        new Energy(0, 1.02, 0, 1.02, 8.08));
  }

  @Test
  void ltePowerGrowsWithThroughput() {
    assertThat(new RadioState(LTE).begin(0)).isEqualTo(at(0.26));
    // One second at 2 Mbit/s up, then two at 10 Mbit/s down.
    RadioUse use =
        new RadioUse(0, at(0.26), at(1.26), at(1.26), at(3.26), 250_000, 2_500_000, true);
    assertEnergy(
        energyOf(LTE, use),
        new Energy(1.2 + 2 * 0.43839, 2 * (1.2 + 10 * 0.05197), 0, 0.26 * 1.21, 10.6));
  }

  @Test
  void wlanBesideThemStaysActiveForAQuarterSecond() {
    assertThat(PowerModel.LTE.wlan()).isEqualTo(PowerModel.UMTS_RRC.wlan());
    double watts = 0.403 - 0.02;
    assertEnergy(
        energyOf(PowerModel.LTE.wlan(), use(0, 0, 0, 0, 1), use(1.1, 1.1, 1.1, 1.1, 2.1)),
        new Energy(0, 2 * watts, 0, 0, 0.35 * watts));
  }

  @Test
  void radioThatIsNeverUsedSpendsNothing() {
    assertThat(energyOf(UMTS)).isEqualTo(Energy.ZERO);
  }

  @Property(tries = 200, seed = "1")
  void markingTheEndsOfBurstsChangesNothing(@ForAll long seed) {
    UniformRandomProvider random = new Seed(seed).stream();
    EventQueue clock = new EventQueue();
    RadioState state = new RadioState(UMTS);
    EnergyMeter streaming = new EnergyMeter(UMTS);
    EnergyMeter atOnce = new EnergyMeter(UMTS);
    AtomicInteger underWay = new AtomicInteger();
    for (int i = 0; i < 30; i++) {
      long requested = random.nextLong(200 * SECOND);
      long part = random.nextLong(2 * SECOND);
      clock.at(
          requested,
          () -> {
            underWay.incrementAndGet();
            long start = requested + state.begin(requested);
            long end = start + 3 * part;
            Function<Boolean, RadioUse> use =
                last -> new RadioUse(requested, start, start + part, end - part, end, 1, 1, last);
            clock.at(
                end,
                () -> {
                  state.end(end);
                  streaming.add(use.apply(underWay.decrementAndGet() == 0));
                  atOnce.add(use.apply(false));
                });
          });
    }
    clock.run();
    assertThat(streaming.energy().total()).isGreaterThan(9.1);
    assertEnergy(streaming.energy(), atOnce.energy());
  }
}
