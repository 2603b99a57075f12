package org.hoardlab.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.hoardlab.protocol.Pieces;
import org.junit.jupiter.api.Test;

class RedundancyTest {
  @Test
  void noneWithoutLossOrWhereAFailureCostsLittle() {
    assertThat(Redundancy.cheapest(100, 0, missed -> 1e6)).isEqualTo(Redundancy.NONE);
    assertThat(Redundancy.cheapest(100, 0.05, missed -> 0.5 * missed)).isEqualTo(Redundancy.NONE);
  }

  @Test
  void singlePieceIsRepeatedUntilOneMoreCopyWouldCostMoreThanItSaves() {
    // The third repair piece saves 10,000 * (0.1^3 - 0.1^4) = 9 pieces, and the fourth only 0.9.
    assertThat(Redundancy.cheapest(1, 0.1, missed -> 10_000).repairs()).isEqualTo(3);
  }

  @Test
  void growsWithTheLossButStaysWithinTheCode() {
    assertThat(
            Stream.of(0.01, 0.05, 0.2, 0.4)
                .map(loss -> Redundancy.cheapest(Pieces.BLOCK, loss, missed -> 14_000).repairs()))
        .isSorted()
        .allMatch(repairs -> repairs > 0 && repairs <= Pieces.BLOCK);
  }
}
