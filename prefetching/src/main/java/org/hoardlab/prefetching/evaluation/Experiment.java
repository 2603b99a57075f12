package org.hoardlab.prefetching.evaluation;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Lifetime;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.prefetching.links.Ranking;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Rate;

/** Trains a method on earlier sessions and replays later ones to it, user by user. */
public final class Experiment {
  /**
   * The link model for waiting time: one round trip for each request, plus the time for its bytes.
   */
  public record Link(Rate rate, Duration roundTrip) {
    double seconds(double requests, double bytes) {
      return requests * (double) roundTrip.toNanos() / 1e9 + bytes * 8 / rate.bitsPerSecond();
    }
  }

  private static final List<Double> SHARES =
      IntStream.rangeClosed(1, 10).mapToObj(tenths -> tenths / 10.0).toList();

  private final History training;
  private final Map<String, List<Trail>> testByUser;
  private final ToLongFunction<String> sizes;
  private final Link link;
  private final Seed seed;

  /**
   * Sets up the data that all methods share.
   *
   * @param training also gives the documents of the test sessions
   * @param test one trail for each session, oldest first
   * @param sizes the bytes at any URL that a method may name
   */
  public Experiment(
      History training, List<Trail> test, ToLongFunction<String> sizes, Link link, Seed seed) {
    this.training = training;
    this.testByUser =
        test.stream()
            .collect(Collectors.groupingBy(Trail::user, LinkedHashMap::new, Collectors.toList()));
    this.sizes = sizes;
    this.link = link;
    this.seed = seed;
  }

  public Score score(PrefetchMethod method, PrefetchSettings settings, Lifetime lifetime) {
    // One replay of the whole ranking serves every share, as what a method learns does not depend
    // on the share.
    boolean ranks = method.settings().contains(Ranking.SHARE);
    PrefetchModel model =
        method.train(training, ranks ? settings.with(Ranking.SHARE, "100%") : settings);
    double ownShare = ranks ? settings.get(Ranking.SHARE) : 1;
    List<Double> curve = ranks ? SHARES : List.of();
    Map<Double, List<Tally>> tallies = new TreeMap<>(Map.of(ownShare, new ArrayList<>()));
    curve.forEach(share -> tallies.put(share, new ArrayList<>()));
    testByUser.forEach(
        (user, sessions) -> {
          Predictor predictor = model.predictorFor(user, seed.derive(user));
          for (Trail session : sessions) {
            List<List<String>> predictions = replay(session, predictor);
            tallies.forEach((share, all) -> all.add(tally(session, predictions, share, lifetime)));
          }
        });
    NavigableMap<Double, Map<Measure, Double>> byShare = new TreeMap<>();
    curve.forEach(share -> byShare.put(share, measures(requireNonNull(tallies.get(share)))));
    List<Tally> own = requireNonNull(tallies.get(ownShare));
    return new Score(method.name(), lifetime, model.facts(), measures(own), byShare, byUser(own));
  }

  private List<List<String>> replay(Trail session, Predictor predictor) {
    List<List<String>> predictions = new ArrayList<>();
    for (Visit visit : session.visits()) {
      predictions.add(predictor.viewed(visit, () -> training.html().apply(visit.url())));
    }
    predictor.sessionEnded();
    return predictions;
  }

  private Tally tally(
      Trail session, List<List<String>> predictions, double share, Lifetime lifetime) {
    SessionCache cache = new SessionCache(lifetime, sizes);
    for (int i = 0; i < predictions.size(); i++) {
      cache.request(session.visits().get(i));
      cache.prefetch(predictions.get(i), share);
    }
    return cache.tally(session.user());
  }

  private List<Map<Measure, Double>> byUser(List<Tally> tallies) {
    return tallies.stream()
        .collect(Collectors.groupingBy(Tally::user, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(this::measures)
        .toList();
  }

  private Map<Measure, Double> measures(List<Tally> tallies) {
    Map<Measure, Double> measures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      measures.put(measure, measure.of(tallies, link));
    }
    return measures;
  }
}
