package org.hoardlab.hoarding.broadcast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DemandTest {
  /** A broadcast takes three times as long as a unicast. */
  private static final Demand.Airtime AIRTIME =
      new Demand.Airtime() {
        @Override
        public double unicast(int page) {
          return 1;
        }

        @Override
        public double broadcast(int page) {
          return 3;
        }
      };

  private static Demand lackedBy(int devices, double loss) {
    Demand demand = new Demand(AIRTIME, loss);
    IntStream.range(0, devices).forEach(i -> demand.report("d" + i, Map.of(7, 1.0, 100 + i, 1.0)));
    return demand;
  }

  @Test
  void onlyWhatEnoughDevicesLackIsBroadcast() {
    assertThat(lackedBy(3, 0).take(100)).isEmpty();
    assertThat(lackedBy(4, 0).take(100)).containsExactly(7);
  }

  @Test
  void deviceThatLeavesNoLongerCounts() {
    Demand demand = lackedBy(4, 0);
    demand.report("d0", Map.of());

    assertThat(demand.take(100)).isEmpty();
  }

  @Test
  void pageIsRepeatedOnlyWhileItsLossesAreDearerToPull() {
    Demand few = lackedBy(16, 0.1);
    Demand many = lackedBy(64, 0.1);

    assertThat(Stream.generate(() -> few.take(100).size()).limit(3)).containsExactly(1, 0, 0);
    assertThat(Stream.generate(() -> many.take(100).size()).limit(3)).containsExactly(1, 1, 0);
  }
}
