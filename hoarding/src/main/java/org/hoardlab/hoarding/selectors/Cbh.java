package org.hoardlab.hoarding.selectors;

import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.units.Bytes;

/**
 * Cluster-based hoarding: again and again takes, whole, the path to a content page that has the
 * most relevance per byte not yet hoarded (Algorithms 5–7 of Bürklen 2007).
 */
public final class Cbh implements Selector {
  private final SelectorSettings settings;

  public Cbh() {
    this(SelectorSettings.DEFAULT);
  }

  private Cbh(SelectorSettings settings) {
    this.settings = settings;
  }

  @Override
  public Selector with(SelectorSettings other) {
    return new Cbh(other);
  }

  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    PathTree paths = PathSearch.list(knowledge.blend(mix), settings, PathTree.affordablePaths());
    ClusterQueue clusters = new ClusterQueue(paths);
    HoardList.Builder hoard = HoardList.filling(capacity);
    while (hoard.free() > 0 && !clusters.isEmpty()) {
      int best = clusters.poll();
      // A cluster that does not fit now never will: hoarding one of its pages shrinks the cluster
      // and the free space by the same amount.
      long missing = clusters.missingBytes(best);
      if (missing > 0 && missing <= hoard.free()) {
        for (Page page : paths.pagesOf(best)) {
          if (hoard.offer(page, paths.relevance(best))) {
            clusters.discount(page);
          }
        }
      }
    }
    return hoard.build();
  }
}
