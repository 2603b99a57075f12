package org.hoardlab.link.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;

class RangesTest {
  @Property(tries = 200, seed = "1")
  void holdsTheSamePositionsAsABitSet(@ForAll long seed) {
    UniformRandomProvider random = new Seed(seed).stream();
    Ranges ranges = new Ranges();
    BitSet bits = new BitSet();
    for (int step = 0; step < 40; step++) {
      int start = random.nextInt(200);
      int end = start + random.nextInt(1, 12);
      ranges.add(start, end);
      bits.set(start, end);
      int first = bits.nextSetBit(0);
      assertThat(ranges.firstStart()).isEqualTo(first);
      assertThat(ranges.firstEnd()).isEqualTo(bits.nextClearBit(first));
      int cut = random.nextInt(first, bits.nextClearBit(first) + 1);
      ranges.removeBelow(cut);
      bits.clear(0, cut);
    }
    assertThat(IntStream.range(0, 220).filter(ranges::contains).toArray())
        .isEqualTo(bits.stream().toArray());
  }
}
