package org.hoardlab.hoarding.evaluation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Session;
import org.hoardlab.units.Bytes;

/** One selector with one cache, gathering the scores of the test users. */
final class Scoring {
  private final String selector;
  private final Bytes cache;
  private final Map<ProfileMix, Set<String>> hoards = new HashMap<>();
  private final List<HitRatios> users = new ArrayList<>();

  private double hoardPages;
  private double hoardBytes;
  private double pages;
  private double bytes;

  Scoring(String selector, Bytes cache) {
    this.selector = selector;
    this.cache = cache;
  }

  String selector() {
    return selector;
  }

  /** Chooses the hoards for the users who are scored next, one for each of their mixes. */
  void hoard(Selector method, Knowledge knowledge, Set<ProfileMix> mixes) {
    hoards.clear();
    hoardPages = 0;
    hoardBytes = 0;
    for (ProfileMix mix : mixes) {
      HoardList list = method.select(knowledge, mix, cache);
      if (list.size().compareTo(cache) > 0) {
        throw new IllegalStateException(
            "the selector '%s' put %s into a cache of %s".formatted(selector, list.size(), cache));
      }
      hoards.put(mix, list.urls());
      hoardPages += (double) list.pages().size() / mixes.size();
      hoardBytes += (double) list.size().count() / mixes.size();
    }
  }

  void score(List<Session> log) {
    List<Boolean> served = new ArrayList<>();
    for (Session session : log) {
      Set<String> hoard = requireNonNull(hoards.get(session.mix()));
      session.visits().forEach(visit -> served.add(hoard.contains(visit.url())));
    }
    Iterator<Boolean> inOrder = served.iterator();
    users.add(HitRatios.of(log, visit -> inOrder.next()));
    pages += hoardPages;
    bytes += hoardBytes;
  }

  Evaluation.ByUser result() {
    int count = Math.max(1, users.size());
    return new Evaluation.ByUser(
        new Evaluation.Result(selector, cache, pages / count, bytes / count, HitRatios.mean(users)),
        List.copyOf(users));
  }
}
