package org.hoardlab.prefetching.sequence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Similar sessions. The centroid keeps the leader's order, and later members' pages follow. */
final class Cluster {
  private final Map<Integer, Double> sums = new LinkedHashMap<>();
  private SessionVector centroid = SessionVector.EMPTY;
  private int size;

  private Cluster() {}

  /** The leader algorithm (Algorithm 1 of Zhu, Lu and Zhou 1999). */
  static List<Cluster> group(List<SessionVector> sessions, double threshold) {
    List<Cluster> clusters = new ArrayList<>();
    for (SessionVector session : sessions) {
      Cluster cluster = nearest(clusters, session);
      if (cluster == null || session.distanceTo(cluster.centroid) >= threshold) {
        cluster = new Cluster();
        clusters.add(cluster);
      }
      cluster.add(session);
    }
    return clusters;
  }

  static @Nullable Cluster nearest(List<Cluster> clusters, SessionVector session) {
    Cluster nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Cluster cluster : clusters) {
      double distance = session.distanceTo(cluster.centroid);
      if (distance < least) {
        least = distance;
        nearest = cluster;
      }
    }
    return nearest;
  }

  int size() {
    return size;
  }

  /** The centroid's pages with at least this interest, the most interesting first. */
  List<Integer> pagesFrom(double interest) {
    return centroid.entries().entrySet().stream()
        .filter(page -> page.getValue() >= interest)
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private void add(SessionVector session) {
    size++;
    session.entries().forEach((page, interest) -> sums.merge(page, interest, Double::sum));
    Map<Integer, Double> means = new LinkedHashMap<>(sums);
    means.replaceAll((page, sum) -> sum / size);
    centroid = new SessionVector(means);
  }
}
