package org.hoardlab.prefetching.links;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.web.Urls;

/** Orders a page's links and cuts the list. Dynamic URLs are never offered. */
public final class Ranking {
  /** A method with this setting ranks all links and takes the first of them. */
  public static final Setting<Double> SHARE =
      new Setting<>("share", "30%", "how much of a page's links to fetch", Setting.SHARE);

  static final Setting<Integer> MAX_LINKS =
      new Setting<>(
          "max-links",
          "15",
          "the most links to fetch from a page, or all",
          SettingType.of(
              "a whole number or all",
              text ->
                  text.equalsIgnoreCase("all")
                      ? Integer.MAX_VALUE
                      : Setting.whole(1, 1_000_000).apply(text)));

  private Ranking() {}

  static List<String> inPageOrder(Map<String, ?> links) {
    return links.keySet().stream().filter(url -> !Urls.isDynamic(url)).toList();
  }

  /** Links of equal score keep the page's order. */
  static <L> Stream<Map.Entry<String, Double>> byScore(
      Map<String, L> links, ToDoubleFunction<L> score) {
    return links.entrySet().stream()
        .filter(link -> !Urls.isDynamic(link.getKey()))
        .map(link -> Map.entry(link.getKey(), score.applyAsDouble(link.getValue())))
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed());
  }

  static List<String> shuffled(List<String> links, UniformRandomProvider random) {
    List<String> shuffled = new ArrayList<>(links);
    ListSampler.shuffle(random, shuffled);
    return shuffled;
  }

  static List<String> first(int count, List<String> ranked) {
    return List.copyOf(ranked.subList(0, Math.min(count, ranked.size())));
  }

  /** Rounds up, except where only floating-point error lifts the product above a whole number. */
  static List<String> firstShare(double share, List<String> ranked) {
    return first((int) Math.ceil(share * ranked.size() - 1e-9), ranked);
  }
}
