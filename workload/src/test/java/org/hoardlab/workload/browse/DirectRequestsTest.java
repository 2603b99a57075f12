package org.hoardlab.workload.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.evaluation.Gini;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectRequestsTest {
  private static final Point ORIGIN = new Point(0, 0);

  private final UniformRandomProvider random = new Seed(1).stream();

  /** Table 5.2 of Bürklen 2007. */
  @ParameterizedTest
  @CsvSource({"500,0.554", "1000,0.572", "2000,0.587", "10000,0.612"})
  void popularityHasTheGiniCoefficientOfZipf(int pages, double gini) {
    DirectRequests direct = direct(pages, List.of(), List.of());
    double[] requests = new double[pages];
    for (int i = 0; i < 2_000_000; i++) {
      requests[direct.draw(random, ProfileMix.DEFAULT, ORIGIN)]++;
    }
    assertThat(Gini.of(requests)).isCloseTo(gini, within(0.004));
  }

  @Test
  void profilesOwnEqualDisjointSharesAndAMixDrawsFromEachByItsShare() {
    DirectRequests direct = direct(100, List.of("a", "b"), List.of());
    Set<Integer> ofA = drawn(direct, ProfileMix.of("a"), ORIGIN);
    assertThat(drawn(direct, ProfileMix.of("b"), ORIGIN))
        .hasSize(50)
        .hasSameSizeAs(ofA)
        .doesNotContainAnyElementsOf(ofA);
    ProfileMix mix = new ProfileMix(Map.of("a", 0.7, "b", 0.3));
    Fixtures.assertChance(
        IntStream.range(0, 10_000)
                .filter(i -> ofA.contains(direct.draw(random, mix, ORIGIN)))
                .count()
            / 1e4,
        0.7,
        10_000);
  }

  @Test
  void numberOfPlacesThatOwnAPageIsZipf() {
    List<Point> centres = IntStream.range(0, 6).mapToObj(i -> new Point(100 * i, 0)).toList();
    DirectRequests direct =
        direct(
            1000, List.of(), centres.stream().<Area>map(centre -> new Disc(centre, 10)).toList());
    double[] owners = new double[1000];
    centres.forEach(
        centre -> drawn(direct, ProfileMix.DEFAULT, centre).forEach(page -> owners[page]++));
    assertThat(owners).doesNotContain(0);
    Fixtures.assertZipf(owners, 2, 6);
    assertThat(drawn(direct, ProfileMix.DEFAULT, new Point(50, 0))).hasSize(1000);
  }

  private Set<Integer> drawn(DirectRequests direct, ProfileMix mix, Point at) {
    return Stream.generate(() -> direct.draw(random, mix, at))
        .limit(100_000)
        .collect(Collectors.toSet());
  }

  private static DirectRequests direct(int pages, List<String> profiles, List<Area> places) {
    return new DirectRequests(
        pages,
        profiles,
        Places.numbered(places),
        Ownership.divided(pages, places.size(), 2, new Seed(2)),
        0.8);
  }
}
