package org.hoardlab.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoardlab.delivery.MissingPages;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Run;
import org.hoardlab.testing.FakePorts;
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;

class PageStoreTest {
  private static final int PAGES = 40;

  private static Catalog catalog(Random random) {
    return FakePorts.catalog(
        IntStream.range(0, PAGES).mapToObj(i -> new Bytes(random.nextInt(9_000))).toList());
  }

  private static Offer list(Catalog catalog, long capacity, Random random) {
    List<Integer> pages = new ArrayList<>(IntStream.range(0, PAGES).boxed().toList());
    Collections.shuffle(pages, random);
    Offer.Builder offer = Offer.newBuilder();
    long free = capacity;
    for (int page : pages.subList(0, random.nextInt(PAGES))) {
      if (catalog.size(page) <= free) {
        free -= catalog.size(page);
        offer.addPages(page);
      }
    }
    return offer.build();
  }

  @Property(seed = "1", tries = 200)
  void hoardStaysWithinItsCacheAndDropsOnlyUnlistedPagesToMakeRoom(@ForAll long seed) {
    Random random = new Random(seed);
    Catalog catalog = catalog(random);
    PageStore store = new PageStore(new EventQueue(), catalog, Bytes.kilo(50), Bytes.ZERO);
    for (int visit = 0; visit < 8; visit++) {
      List<Integer> before = IntStream.range(0, PAGES).filter(store::isHoarded).boxed().toList();
      Offer list = list(catalog, 50_000, random);
      MissingPages missing = store.adopt(list);
      assertThat(before).allMatch(store::isHoarded);
      List<Integer> arrived =
          list.getPagesList().subList(0, random.nextInt(list.getPagesCount() + 1));
      arrived.forEach(missing::received);

      assertThat(IntStream.range(0, PAGES).filter(store::isHoarded).mapToLong(catalog::size).sum())
          .isLessThanOrEqualTo(50_000);
      assertThat(arrived).allMatch(store::isHoarded);
      assertThat(before.stream().filter(list.getPagesList()::contains)).allMatch(store::isHoarded);
    }
  }

  @Property(seed = "2", tries = 200)
  void pageIsHoardedOnlyWithEveryPieceAndTheFetchAsksForExactlyTheRest(@ForAll long seed) {
    Random random = new Random(seed);
    Catalog catalog = catalog(random);
    PageStore store = new PageStore(new EventQueue(), catalog, Bytes.mega(1), Bytes.ZERO);
    Offer list = list(catalog, 1_000_000, random);
    MissingPages wanted = store.adopt(list);
    long missing = 0;
    for (int page : list.getPagesList()) {
      boolean whole = true;
      for (int piece = 0; piece < Pieces.count(catalog.size(page)); piece++) {
        if (random.nextInt(4) > 0) {
          wanted.received(page, piece, 1);
        } else {
          whole = false;
          missing += Pieces.bytes(catalog.size(page), piece, 1);
        }
      }
      assertThat(store.isHoarded(page)).isEqualTo(whole);
    }
    Fetch rest = wanted.fetch();

    assertThat(catalog.serve(rest).bytes()).isEqualTo(missing);
    for (Run gap : rest.getGapsList()) {
      wanted.received(gap.getPage(), gap.getFirst(), gap.getCount());
    }
    rest.getPagesList().forEach(wanted::received);
    assertThat(wanted.isEmpty()).isTrue();
  }

  @Test
  void prefetchedPageThatMovesToTheHoardCountsAsPrefetchedAndUsedOnce() {
    Catalog catalog = catalog(new Random(1));
    PageStore store = new PageStore(new EventQueue(), catalog, Bytes.kilo(50), Bytes.kilo(50));
    store.prefetched(0, true);

    assertThat(store.adopt(Offer.newBuilder().addPages(0).build()).isEmpty()).isTrue();
    assertThat(List.of(store.view(0), store.view(0))).containsOnly(PageLoad.Source.HOARD);

    DeviceTotals.Builder totals = DeviceTotals.newBuilder();
    store.addTotals(totals);
    assertThat(totals.build())
        .isEqualTo(DeviceTotals.newBuilder().setPrefetchedBytes(catalog.size(0)).build());
  }

  @Test
  void prefetchIsOfNoUseIfAStationBringsThePageAgain() {
    Catalog catalog = catalog(new Random(1));
    PageStore store = new PageStore(new EventQueue(), catalog, Bytes.kilo(50), Bytes.kilo(50));
    MissingPages missing = store.adopt(Offer.newBuilder().addPages(0).build());
    store.prefetched(0, true);
    missing.received(0);

    store.view(0);

    DeviceTotals.Builder totals = DeviceTotals.newBuilder();
    store.addTotals(totals);
    assertThat(totals.getPrefetchedBytesUnused()).isEqualTo(catalog.size(0));
    assertThat(totals.getHoardedBytesUnused()).isZero();
  }
}
