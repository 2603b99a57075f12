package org.hoardlab.hoarding.selectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.Fixtures;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.Visit;
import org.hoardlab.hoarding.reference.NaiveBps;
import org.hoardlab.hoarding.reference.NaiveCbh;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Urls;

class SelectorPropertiesTest {
  private static final List<ProfileMix> MIXES =
      List.of(
          ProfileMix.of("art"),
          ProfileMix.of("food"),
          new ProfileMix(Map.of("art", 0.7, "food", 0.3)));

  /** A small random station. Few sizes and weights make ties common. */
  private record Case(Knowledge knowledge, ProfileMix mix, SelectorSettings settings, Bytes cache) {
    static Case of(long seed, boolean oneGraph) {
      UniformRandomProvider random = new Seed(seed).stream();
      Ageing ageing = Ageing.holt(random.nextInt(4) / 4.0, random.nextInt(2) / 2.0);
      Knowledge knowledge = new Knowledge(ageing.withPruneAfter(random.nextInt(1, 4)));
      int pages = random.nextInt(1, 10);
      for (int epoch = random.nextInt(1, 5); epoch > 0; epoch--) {
        for (int sessions = random.nextInt(15); sessions > 0; sessions--) {
          ProfileMix mix = MIXES.get(oneGraph ? 0 : random.nextInt(3));
          String zone = oneGraph || random.nextBoolean() ? null : "zone" + random.nextInt(2);
          knowledge.learn(session(random, pages, mix), zone);
        }
        knowledge.endEpoch();
      }
      double threshold = new double[] {0, 1e-5, 1e-2, 0.125}[random.nextInt(4)];
      return new Case(
          knowledge,
          MIXES.get(random.nextInt(3)),
          new SelectorSettings(threshold, random.nextInt(5) / 2.0, random.nextInt(5) / 2.0, 3),
          new Bytes(random.nextInt(30) * 5L));
    }

    private static Session session(UniformRandomProvider random, int pages, ProfileMix mix) {
      List<Visit> visits = new ArrayList<>();
      Instant time = Instant.ofEpochSecond(random.nextInt(10_000));
      for (int views = random.nextInt(1, 7); views > 0; views--) {
        int page = random.nextInt(pages);
        double weight = new double[] {0, 0, 0.45, 1}[random.nextInt(4)];
        visits.add(
            new Visit(time, page == 5 ? "/?5" : "/" + page, new Bytes(page % 4 * 10L), weight));
      }
      return new Session(visits, mix, null);
    }

    HoardList select(String selector) {
      return Selectors.named(selector, settings).select(knowledge, mix, cache);
    }

    Blend blend() {
      return knowledge.blend(mix);
    }
  }

  @Property(seed = "1", tries = 600)
  void cbhEqualsAlgorithms5To7(@ForAll long seed, @ForAll boolean oneGraph) {
    Case it = Case.of(seed, oneGraph);
    assertThat(it.select("cbh").urls())
        .containsExactlyElementsOf(new NaiveCbh(it.blend(), it.settings()).hoard(it.cache()));
  }

  @Property(seed = "2", tries = 400)
  void bpsEqualsAlgorithm4(@ForAll long seed) {
    Case it = Case.of(seed, true);
    List<String> expected =
        it.blend().parts().stream()
            .flatMap(part -> new NaiveBps(part.graph(), it.settings()).hoard(it.cache()).stream())
            .toList();
    assertThat(it.select("bps").urls()).containsExactlyElementsOf(expected);
  }

  @Property(seed = "3", tries = 200)
  void cbhHoardsAUnionOfWholeClusters(@ForAll long seed, @ForAll boolean oneGraph) {
    Case it = Case.of(seed, oneGraph);
    Set<String> hoard = it.select("cbh").urls();
    Set<String> inWholeClusters =
        new NaiveCbh(it.blend(), it.settings())
            .clusters().stream()
                .map(pages -> pages.stream().filter(Page::hoardable).map(Page::url).toList())
                .filter(hoard::containsAll)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    assertThat(inWholeClusters).isEqualTo(hoard);
  }

  @Property(seed = "4", tries = 100)
  void everyHoardFitsItsCacheAndRepeats(@ForAll long seed, @ForAll boolean oneGraph) {
    Case it = Case.of(seed, oneGraph);
    Case again = Case.of(seed, oneGraph);
    for (String selector : Selectors.names()) {
      HoardList hoard = it.select(selector);
      assertThat(hoard.size()).isLessThanOrEqualTo(it.cache());
      assertThat(hoard.urls()).hasSameSizeAs(hoard.pages()).noneMatch(Urls::isDynamic);
      assertThat(hoard.pages()).allMatch(page -> page.relevance() >= 0 && page.relevance() < 1e3);
      assertThat(again.select(selector)).isEqualTo(hoard);
    }
  }

  @Property(seed = "5", tries = 100)
  void gainFillsALargeCacheWithAllThatLfuWould(@ForAll long seed, @ForAll boolean oneGraph) {
    Knowledge knowledge = Case.of(seed, oneGraph).knowledge();
    Set<String> everCounted = Fixtures.hoard("lfu", knowledge, 99);
    assertThat(Fixtures.hoard("gain", knowledge, 99)).containsAll(everCounted);
  }
}
