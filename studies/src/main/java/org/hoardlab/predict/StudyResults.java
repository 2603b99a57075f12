package org.hoardlab.predict;

import java.util.List;
import java.util.Optional;
import org.hoardlab.prefetching.acme.AcmeScore;
import org.hoardlab.prefetching.evaluation.Score;
import org.hoardlab.prefetching.evaluation.Significance;

/**
 * What a {@link Study} found.
 *
 * @param anovas empty unless two or more scores share one lifetime, and likewise the pairs
 */
public record StudyResults(
    DataSize data,
    List<ConfiguredMethod> methods,
    List<Score> scores,
    List<Significance.Anova> anovas,
    List<Significance.Pair> pairs,
    Optional<AcmeScore> acme) {

  /** The size of the recording, and how many of its sessions were used to train and to test. */
  public record DataSize(
      int requests, int users, int sessions, int longestSession, int training, int test) {}
}
