package org.example;

import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Ranking;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Usage;
import org.hoardlab.units.Bytes;

/** Hoards the pages that were most often read, not just passed through, per byte. */
public final class ContentPerByte implements Selector {
  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    return Ranking.of(knowledge.blend(mix).usage(), Usage::content).byRelevancePerByte(capacity);
  }
}
