package org.hoardlab.workload.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hoardlab.random.Seed;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriftTest {
  private static final Duration MEAN = Duration.ofHours(1);

  @Property(tries = 50, seed = "1")
  void everyPageHoldsExactlyOneRank(
      @ForAll @IntRange(min = 1, max = 200) int pages,
      @ForAll @IntRange(max = 600) int minutes,
      @ForAll long seed) {
    Drift drift = Drift.swapping(pages, MEAN, new Seed(seed));
    long time = Duration.ofMinutes(minutes).toNanos();

    assertThat(IntStream.range(0, pages).map(rank -> drift.pageAt(rank, time)).sorted().toArray())
        .isEqualTo(IntStream.range(0, pages).toArray());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 1", "0, 2", "5, 1"})
  void shareOfRanksThatKeepTheirPageFallsExponentially(int from, int hours) {
    int pages = 20_000;
    Drift drift = Drift.swapping(pages, MEAN, new Seed(1));
    long start = from * MEAN.toNanos();
    long end = start + hours * MEAN.toNanos();

    long kept =
        IntStream.range(0, pages)
            .filter(rank -> drift.pageAt(rank, start) == drift.pageAt(rank, end))
            .count();

    assertThat((double) kept / pages).isCloseTo(Math.exp(-hours), within(0.025));
  }
}
