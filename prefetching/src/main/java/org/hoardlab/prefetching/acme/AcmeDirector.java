package org.hoardlab.prefetching.acme;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Chooses who gets a copy of each fetch, and remembers who has had what. */
final class AcmeDirector {
  /**
   * Ranking reads all N² entries, so it is redone only when the observations have grown by an
   * eighth.
   */
  private static final int GROWTH_DIVISOR = 8;

  private final Correlations correlations;
  private final double alpha;
  private final boolean learning;
  private final Map<String, BitSet> holders = new HashMap<>();
  private BitSet[] groups;
  private long rankedAt;

  /** Changes the correlations only if it is learning. */
  AcmeDirector(Correlations correlations, double alpha, boolean learning) {
    this.correlations = correlations;
    this.alpha = alpha;
    this.learning = learning;
    groups = correlations.groups(alpha);
    rankedAt = correlations.observations();
  }

  BitSet fetched(int user, String url) {
    used(user, url);
    BitSet holding = holders.computeIfAbsent(url, key -> new BitSet(0));
    BitSet recipients = new BitSet(0);
    recipients.or(groups[user]);
    recipients.andNot(holding);
    holding.or(recipients);
    holding.set(user);
    return recipients;
  }

  void used(int user, String url) {
    if (learning) {
      correlations.observe(user, url);
      if (correlations.observations() > rankedAt + rankedAt / GROWTH_DIVISOR) {
        groups = correlations.groups(alpha);
        rankedAt = correlations.observations();
      }
    }
  }

  void forgetHolders() {
    holders.clear();
  }

  boolean holds(int user, String url) {
    BitSet holding = holders.get(url);
    return holding != null && holding.get(user);
  }
}
