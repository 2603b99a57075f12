package org.hoardlab.hoarding.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Interest;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Ranking;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Session;
import org.hoardlab.units.Bytes;

/**
 * A bound to compare selectors with, which no station could use: it knows the test logs, and ranks
 * the pages seen in training by their share of the test's content hit ratio per byte.
 */
public final class Ceiling implements Selector {
  public static final String NAME = "ceiling";

  private final Map<String, Double> shares = new HashMap<>();

  private Ceiling() {}

  /** The ceiling for these users, each given by its sessions. */
  public static Ceiling of(Iterable<List<Session>> test) {
    Ceiling ceiling = new Ceiling();
    for (List<Session> log : test) {
      Interest.of(log)
          .forEach(it -> ceiling.shares.merge(it.url(), it.contentShare(), Double::sum));
    }
    return ceiling;
  }

  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    Ranking ranking = new Ranking();
    for (Page page : knowledge.blend(mix).pages()) {
      ranking.add(page, shares.getOrDefault(page.url(), 0.0));
    }
    return ranking.byRelevancePerByte(capacity);
  }
}
