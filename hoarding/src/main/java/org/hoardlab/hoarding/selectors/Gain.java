package org.hoardlab.hoarding.selectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Interest;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Ranking;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Validation;
import org.hoardlab.units.Bytes;

/**
 * Blends the rankings of four selectors. The weights are found for each log and cache size by
 * cross-validation on the learned logs. docs/studies/selectors.md gives the method.
 */
public final class Gain implements Selector {
  /**
   * Each member selector ranks pages for this multiple of the cache size, so that the pages that
   * just miss its hoard get a rank too.
   */
  private static final int DEPTH = 8;

  /** The grid search tries each weight in this many steps. */
  private static final int STEPS = 4;

  private final SelectorSettings settings;
  private final List<Selector> members;

  public Gain() {
    this(SelectorSettings.DEFAULT);
  }

  private Gain(SelectorSettings settings) {
    this.settings = settings;
    members =
        List.of(
            new ExpectedGain(), new Cbh().with(settings), new Bps().with(settings), new LfuSize());
  }

  @Override
  public Selector with(SelectorSettings other) {
    return new Gain(other);
  }

  @Override
  public boolean validates() {
    return true;
  }

  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    Validation validation = knowledge.validation();
    double[] weights =
        validation.remember(
            List.of(Gain.class, settings, capacity),
            double[].class,
            () -> weigh(validation, capacity));

    return new Orders(knowledge, mix, capacity).blend(weights);
  }

  /** The mean of all weight vectors, each weighted by its likelihood of being the best. */
  private double[] weigh(Validation validation, Bytes capacity) {
    List<double[]> tried = weightings();
    List<DoubleStream.Builder> scores =
        tried.stream().map(unused -> DoubleStream.builder()).toList();
    for (Validation.Split split : validation.splits()) {
      Orders orders = new Orders(split.knowledge(), ProfileMix.DEFAULT, capacity);
      List<List<Interest>> users = split.test().stream().map(Interest::of).toList();
      for (int i = 0; i < tried.size(); i++) {
        Set<String> hoard = orders.blend(tried.get(i)).urls();
        for (List<Interest> user : users) {
          scores
              .get(i)
              .add(
                  user.stream()
                      .filter(it -> hoard.contains(it.url()))
                      .mapToDouble(Interest::contentShare)
                      .sum());
        }
      }
    }
    List<double[]> byUser = scores.stream().map(it -> it.build().toArray()).toList();
    double[] best =
        Collections.max(byUser, Comparator.comparingDouble(it -> Arrays.stream(it).sum()));
    double[] weights = new double[members.size()];
    for (int i = 0; i < tried.size(); i++) {
      double[] weighting = tried.get(i);
      double chance = likelihood(best, byUser.get(i));
      Arrays.setAll(weights, member -> weights[member] + chance * weighting[member]);
    }
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /**
   * The likelihood ratio of the users' paired differences: under equally good weights, against
   * under the observed mean difference.
   */
  private static double likelihood(double[] best, double[] other) {
    double sum = 0;
    double squares = 0;
    for (int user = 0; user < best.length; user++) {
      sum += best[user] - other[user];
      squares += (best[user] - other[user]) * (best[user] - other[user]);
    }
    return squares == 0 ? 1 : StrictMath.exp(-sum * sum / squares / 2);
  }

  private static List<double[]> weightings() {
    List<double[]> all = new ArrayList<>();
    for (int a = 0; a <= STEPS; a++) {
      for (int b = 0; a + b <= STEPS; b++) {
        for (int c = 0; a + b + c <= STEPS; c++) {
          all.add(
              IntStream.of(a, b, c, STEPS - a - b - c)
                  .mapToDouble(steps -> (double) steps / STEPS)
                  .toArray());
        }
      }
    }
    return all;
  }

  /**
   * Each page's position in each member's ranking: the logarithm of the list's cumulative bytes at
   * that page.
   */
  private final class Orders {
    private final Map<Page, double[]> places = new LinkedHashMap<>();
    private final Bytes capacity;

    Orders(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
      this.capacity = capacity;
      Map<String, Page> pages =
          knowledge.blend(mix).pages().stream().collect(Collectors.toMap(Page::url, page -> page));
      long all = pages.values().stream().mapToLong(Page::cost).sum();
      long depth = DEPTH * Math.min(capacity.count(), all);
      double[] unlisted =
          DoubleStream.generate(() -> StrictMath.log(2.0 * (double) depth))
              .limit(members.size())
              .toArray();
      for (int member = 0; member < members.size(); member++) {
        long bytes = 0;
        for (HoardList.Entry entry :
            members.get(member).select(knowledge, mix, new Bytes(depth)).pages()) {
          bytes += Math.max(1, entry.size().count());
          places.computeIfAbsent(pages.get(entry.url()), unused -> unlisted.clone())[member] =
              StrictMath.log((double) bytes);
        }
      }
    }

    HoardList blend(double[] weights) {
      Ranking ranking = new Ranking();
      places.forEach(
          (page, own) -> {
            double place = 0;
            for (int member = 0; member < own.length; member++) {
              place += weights[member] * own[member];
            }
            ranking.add(page, StrictMath.exp(-place));
          });
      return ranking.byRelevance(capacity);
    }
  }
}
