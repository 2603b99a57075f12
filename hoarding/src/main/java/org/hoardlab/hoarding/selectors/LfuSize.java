package org.hoardlab.hoarding.selectors;

import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Ranking;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Usage;
import org.hoardlab.units.Bytes;

/** The pages with the most views per byte. */
public final class LfuSize implements Selector {
  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    return Ranking.of(knowledge.blend(mix).usage(), Usage::views).byRelevancePerByte(capacity);
  }
}
