package org.hoardlab.prefetching.acme;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Trail;
import org.jspecify.annotations.Nullable;

/** Replays a log to the director, with caches that start empty and never fill. */
public final class AcmeExperiment {
  private static final List<Double> ALPHAS =
      List.of(0.0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0);
  private static final List<Double> GOALS = List.of(0.5, 0.8);
  private static final int HALVINGS = 7;

  private final int users;
  private final List<UserIndex.Access> training = new ArrayList<>();
  private final List<UserIndex.Access> test = new ArrayList<>();
  private final List<List<UserIndex.Access>> independentParts;
  private final @Nullable Correlations fixed;
  private final long objects;
  private final long clientHits;
  private final long edgeHits;

  private AcmeExperiment(List<Trail> trails, IntPredicate trains, boolean learning) {
    UserIndex userIndex = new UserIndex(trails.stream().map(Trail::user).toList());
    users = userIndex.size();
    List<UserIndex.Access> all = userIndex.accesses(trails);
    for (int i = 0; i < all.size(); i++) {
      (trains.test(i) ? training : test).add(all.get(i));
    }
    fixed = learning ? null : new Correlations(users, training);
    Collection<List<UserIndex.Access>> byObject =
        test.stream().collect(Collectors.groupingBy(access -> access.visit().url())).values();
    // Without learning, objects are independent, so only one object's holders need be in memory at
    // a time.
    independentParts = learning ? List.of(test) : List.copyOf(byObject);
    objects = byObject.size();
    edgeHits = test.size() - objects;
    clientHits =
        byObject.stream()
            .mapToLong(
                same -> same.size() - same.stream().map(UserIndex.Access::user).distinct().count())
            .sum();
  }

  /**
   * Scores {@link Acme} over the whole range of α.
   *
   * @param trains picks the training requests by their place in time, counted from 0; the paper
   *     takes every other one
   */
  public static AcmeScore score(
      List<Trail> trails, IntPredicate trains, PrefetchSettings settings) {
    return new AcmeExperiment(trails, trains, settings.get(Acme.LEARN))
        .score(settings.get(Acme.ALPHA));
  }

  private AcmeScore score(double alpha) {
    List<AcmeScore.Outcome> curve = ALPHAS.stream().map(this::replay).toList();
    NavigableMap<Double, AcmeScore.Outcome> reaching = new TreeMap<>();
    for (double goal : GOALS) {
      IntStream.range(1, curve.size())
          .filter(i -> curve.get(i).effectiveness() >= goal)
          .findFirst()
          .ifPresent(i -> reaching.put(goal, reach(goal, ALPHAS.get(i - 1), curve.get(i))));
    }
    return new AcmeScore(
        users,
        training.size(),
        test.size(),
        (double) clientHits / test.size(),
        (double) edgeHits / test.size(),
        replay(alpha),
        curve,
        reaching);
  }

  /**
   * Finds by bisection the least α that reaches the goal, so that what is reported was measured and
   * not interpolated.
   */
  private AcmeScore.Outcome reach(double goal, double tooSmall, AcmeScore.Outcome enough) {
    double low = tooSmall;
    AcmeScore.Outcome high = enough;
    for (int i = 0; i < HALVINGS; i++) {
      AcmeScore.Outcome middle = replay((low + high.alpha()) / 2);
      if (middle.effectiveness() >= goal) {
        high = middle;
      } else {
        low = middle.alpha();
      }
    }
    return high;
  }

  private AcmeScore.Outcome replay(double alpha) {
    AcmeDirector director =
        new AcmeDirector(
            fixed != null ? fixed : new Correlations(users, training), alpha, fixed == null);
    long hits = 0;
    long copies = 0;
    for (List<UserIndex.Access> part : independentParts) {
      for (UserIndex.Access access : part) {
        String url = access.visit().url();
        if (director.holds(access.user(), url)) {
          hits++;
          director.used(access.user(), url);
        } else {
          copies += director.fetched(access.user(), url).cardinality();
        }
      }
      director.forgetHolders();
    }
    double groupSize = (double) copies / objects;
    return new AcmeScore.Outcome(
        alpha,
        (double) hits / test.size(),
        (double) (hits - clientHits) / (edgeHits - clientHits),
        groupSize,
        groupSize / (users - 1));
  }
}
