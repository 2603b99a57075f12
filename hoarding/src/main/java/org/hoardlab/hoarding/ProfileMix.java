package org.hoardlab.hoarding;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A user's interests: a share for each profile, summing to 1 (Def. 9 of Bürklen 2007). */
public record ProfileMix(Map<String, Double> shares) {
  /** The mix of a user who names no profile. */
  public static final ProfileMix DEFAULT = of("default");

  /** Scales the weights to sum to 1, drops those of zero, and orders the profiles by name. */
  public ProfileMix {
    SortedMap<String, Double> scaled = new TreeMap<>(shares);
    double sum = scaled.values().stream().mapToDouble(Double::doubleValue).sum();
    if (!(sum > 0)
        || Double.isInfinite(sum)
        || scaled.values().stream().anyMatch(share -> share < 0)) {
      throw new IllegalArgumentException("a profile mix needs shares that are positive");
    }
    scaled.values().removeIf(share -> share == 0);
    // Shares that already sum to 1 stay as they are, so that a copy equals its original.
    if (Math.abs(sum - 1) > 1e-12) {
      scaled.replaceAll((profile, share) -> share / sum);
    }
    shares = Collections.unmodifiableSortedMap(scaled);
  }

  public static ProfileMix of(String profile) {
    return new ProfileMix(Map.of(profile, 1.0));
  }
}
