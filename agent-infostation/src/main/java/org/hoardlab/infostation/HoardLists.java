package org.hoardlab.infostation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hoardlab.geometry.Area;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Session;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** A station's knowledge, and the hoard lists that follow from it in the present epoch. */
final class HoardLists implements Learner {
  private static final int LISTS_KEPT = 1_000;

  private final StationPlan plan;
  private final Catalog catalog;
  private final Knowledge knowledge;
  private final Map<Enquiry, Offer> offers = new HashMap<>();

  HoardLists(StationPlan plan, Catalog catalog) {
    this.plan = plan;
    this.catalog = catalog;
    knowledge =
        plan.footprints()
            .map(it -> new Knowledge(plan.ageing(), it))
            .orElseGet(() -> new Knowledge(plan.ageing()));
    if (!plan.selector().validates()) {
      knowledge.keepNoSample();
    }
  }

  @Override
  public void learn(List<Session> sessions) {
    knowledge.learn(sessions, this::zoneOf);
  }

  @Override
  public void endEpoch() {
    knowledge.endEpoch();
    offers.clear();
  }

  Knowledge.Size size() {
    return knowledge.size();
  }

  /**
   * Precomputes the lists that devices are expected to ask for. Without zones, devices seldom ask
   * for other lists, so the knowledge is then trimmed to save memory.
   */
  List<Offer> expectedOffers(long validUntil) {
    List<Offer> expected = plan.expected().stream().map(it -> offer(it, validUntil)).toList();
    if (plan.zones().isEmpty()) {
      knowledge.trim();
    }
    return expected;
  }

  Offer offer(Enquiry enquiry, long validUntil) {
    if (offers.size() > LISTS_KEPT) {
      offers.clear();
    }
    return offers.computeIfAbsent(
        enquiry, unused -> select(enquiry).setValidUntil(validUntil).build());
  }

  /**
   * Saved state may come from another web, so the list is checked against this web's pages and
   * sizes.
   */
  private Offer.Builder select(Enquiry enquiry) {
    HoardList list =
        plan.selector()
            .select(
                enquiry.getZonesCount() == 0
                    ? knowledge
                    : knowledge.onRoute(Messages.weights(enquiry.getZonesList())),
                new ProfileMix(Messages.weights(enquiry.getMixList())),
                new Bytes(enquiry.getCapacity()));
    Offer.Builder offer = Offer.newBuilder();
    long free = enquiry.getCapacity();
    BitSet taken = new BitSet();
    for (String url : list.urls()) {
      int page = catalog.number(url);
      if (catalog.storable(page)) {
        int[] items =
            IntStream.of(catalog.items(page))
                .filter(item -> catalog.storable(item) && !taken.get(item))
                .toArray();
        long added = IntStream.of(items).mapToLong(catalog::size).sum();
        if (added <= free) {
          free -= added;
          IntStream.of(items).forEach(taken::set);
          offer.addPages(page);
        }
      }
    }
    return offer;
  }

  private @Nullable String zoneOf(Session session) {
    Point place = session.place();
    for (Map.Entry<String, Area> zone : plan.zones().entrySet()) {
      if (place != null && zone.getValue().contains(place)) {
        return zone.getKey();
      }
    }
    return null;
  }
}
