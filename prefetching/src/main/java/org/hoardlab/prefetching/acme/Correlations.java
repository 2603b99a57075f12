package org.hoardlab.prefetching.acme;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The matrix P of Wu, Ahuja and Dixit: of the objects that user i requested, the share that user j
 * first requested later. A row takes four bytes for each user, and is allocated only when it gets
 * an entry above zero.
 */
final class Correlations {
  private static final int[] NOBODY = {};

  private final Map<String, int[]> requesters = new HashMap<>();
  private final int[] objects;
  private final int[][] followed;
  private long observations;

  Correlations(int users, List<UserIndex.Access> history) {
    objects = new int[users];
    followed = new int[users][];
    Arrays.fill(followed, NOBODY);
    history.forEach(access -> observe(access.user(), access.visit().url()));
  }

  void observe(int user, String url) {
    int[] earlier = requesters.getOrDefault(url, NOBODY);
    for (int i : earlier) {
      if (i == user) {
        return;
      }
    }
    for (int i : earlier) {
      if (followed[i].length == 0) {
        followed[i] = new int[objects.length];
      }
      followed[i][user]++;
    }
    int[] all = Arrays.copyOf(earlier, earlier.length + 1);
    all[earlier.length] = user;
    requesters.put(url, all);
    objects[user]++;
    observations++;
  }

  long observations() {
    return observations;
  }

  /**
   * For each user, the other users whose entries are among the largest αN² of the matrix. Ties go
   * to the lower user numbers. Entries of zero cannot be ranked, and are taken only if all of them
   * fit.
   */
  BitSet[] groups(double alpha) {
    int users = objects.length;
    long room = (long) Math.floor(alpha * users * users + 1e-6);
    BitSet[] groups = new BitSet[users];
    Arrays.setAll(groups, i -> new BitSet(0));
    if (room >= (long) users * (users - 1)) {
      for (int i = 0; i < users; i++) {
        groups[i].set(0, users);
        groups[i].clear(i);
      }
      return groups;
    }
    double least = 0;
    for (Map.Entry<Double, Long> tied : histogram().descendingMap().entrySet()) {
      if (tied.getValue() > room) {
        least = tied.getKey();
        break;
      }
      room -= tied.getValue();
    }
    for (int i = 0; i < users; i++) {
      for (int j = 0; j < followed[i].length; j++) {
        double entry = (double) followed[i][j] / objects[i];
        if (entry > least || (entry > 0 && entry == least && room-- > 0)) {
          groups[i].set(j);
        }
      }
    }
    return groups;
  }

  /** How many entries have each value above zero, found without sorting N² of them. */
  private NavigableMap<Double, Long> histogram() {
    NavigableMap<Double, Long> histogram = new TreeMap<>();
    for (int i = 0; i < objects.length; i++) {
      long[] entries = new long[objects[i] + 1];
      for (int count : followed[i]) {
        entries[count]++;
      }
      for (int count = 1; count < entries.length; count++) {
        if (entries[count] > 0) {
          histogram.merge((double) count / objects[i], entries[count], Long::sum);
        }
      }
    }
    return histogram;
  }
}
