package org.hoardlab.hoarding.selectors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Usage;
import org.hoardlab.units.Bytes;

/** The pages viewed last. The n-th has the relevance 1/n. */
public final class Lru implements Selector {
  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    List<Usage> pages = new ArrayList<>(knowledge.blend(mix).usage());
    pages.sort(Comparator.comparing(Usage::lastView).reversed());
    HoardList.Builder hoard = HoardList.filling(capacity);
    for (int i = 0; i < pages.size(); i++) {
      hoard.offer(pages.get(i).page(), 1.0 / (i + 1));
    }
    return hoard.build();
  }
}
