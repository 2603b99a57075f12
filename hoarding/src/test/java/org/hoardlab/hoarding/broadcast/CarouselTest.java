package org.hoardlab.hoarding.broadcast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CarouselTest {
  private static final List<Integer> HUNDRED = IntStream.range(0, 100).boxed().toList();

  private static List<Integer> play(Carousel carousel, int turns) {
    return IntStream.range(0, turns).mapToObj(i -> carousel.next().orElseThrow()).toList();
  }

  @Test
  void moreRelevantPagesComeRoundMoreOften() {
    Carousel carousel = new Carousel(page -> 1_000);
    carousel.programme(List.of(HUNDRED));
    List<Integer> tenCycles = play(carousel, 1_250);

    assertThat(Stream.of(0, 10, 50).map(page -> Collections.frequency(tenCycles, page)))
        .containsExactly(40, 20, 10);
  }

  @Property(seed = "1", tries = 100)
  void listenerHearsItsWholeListInOneCycleFromAnyPoint(@ForAll @IntRange(max = 500) int joined) {
    Carousel carousel = new Carousel(page -> 1_000);
    carousel.programme(List.of(HUNDRED));
    play(carousel, joined);
    carousel.programme(List.of(HUNDRED, HUNDRED));

    assertThat(play(carousel, 126)).containsAll(HUNDRED);
  }

  @Test
  void pagesComeAndGoWithTheirLists() {
    Carousel carousel = new Carousel(page -> 1_000);
    carousel.programme(List.of(List.of(1, 2)));
    play(carousel, 3);
    carousel.programme(List.of(List.of(2, 3)));

    assertThat(play(carousel, 4)).containsOnly(2, 3);
    carousel.programme(List.of());
    assertThat(carousel.next()).isEmpty();
  }
}
