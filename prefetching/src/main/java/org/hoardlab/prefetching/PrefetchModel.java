package org.hoardlab.prefetching;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.random.Seed;

/** A trained method. Any number of threads may share one, and using it does not change it. */
public interface PrefetchModel {
  /** A new predictor for one user. */
  Predictor predictorFor(String user, Seed seed);

  /** A new director for these users, if the method pushes one user's pages to others. */
  default Optional<PushDirector> directorFor(List<String> users) {
    return Optional.empty();
  }

  /** Figures about what was learned that are worth reporting, such as a number of clusters. */
  default Map<String, Double> facts() {
    return Map.of();
  }
}
