package org.hoardlab.workload.browse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hoardlab.random.Seed;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnershipTest {
  private static final int PAGES = 10_000;
  private static final Seed SEED = new Seed(1);

  @Test
  void placesPagesFollowFromItsNameAndTheSeed() {
    Ownership ownership = Ownership.byName(PAGES, 4, 2, SEED);
    int[] tower = ownership.pagesOf("tower");

    assertThat(ownership.pagesOf("gate"))
        .isEqualTo(Ownership.byName(PAGES, 4, 2, SEED).pagesOf("gate"))
        .isNotEqualTo(Ownership.byName(PAGES, 4, 2, new Seed(2)).pagesOf("gate"))
        .isNotEqualTo(tower);
  }

  @Test
  void placeRanksEveryPageOnce() {
    assertThat(
            Arrays.stream(Ownership.byName(PAGES, 4, 2, SEED).pagesOf("gate")).sorted().toArray())
        .isEqualTo(IntStream.range(0, PAGES).toArray());
  }

  /** The share is the mean of Zipf's law over the places, divided by their number. */
  @ParameterizedTest
  @CsvSource({"4, 2, 0.366", "9, 2, 0.204", "4, 0, 0.625"})
  void placeOwnsTheShareThatItWouldHaveAmongSoManyPlaces(
      int places, double exponent, double share) {
    int[] pages = Ownership.byName(PAGES, places, exponent, SEED).pagesOf("gate");
    int own =
        IntStream.range(1, PAGES).filter(i -> pages[i] < pages[i - 1]).findFirst().orElseThrow();

    Fixtures.assertChance((double) own / PAGES, share, PAGES);
  }

  @Test
  void amongOnePlaceEveryPlaceHasTheWebsOwnOrder() {
    assertThat(Ownership.byName(PAGES, 1, 2, SEED).pagesOf("gate"))
        .isEqualTo(IntStream.range(0, PAGES).toArray());
  }
}
