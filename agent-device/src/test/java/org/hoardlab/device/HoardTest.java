package org.hoardlab.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Run;
import org.hoardlab.units.Bytes;

class HoardTest {
  private static final int PAGES = 40;

  private static Catalog catalog(Random random) {
    return new Catalog(
        IntStream.range(0, PAGES)
            .mapToObj(i -> new Catalog.Entry("/" + i, List.of(new Bytes(random.nextInt(9_000)))))
            .toList(),
        url -> url);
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
    Hoard hoard = new Hoard(catalog, Bytes.kilo(50));
    for (int visit = 0; visit < 8; visit++) {
      List<Integer> before = IntStream.range(0, PAGES).filter(hoard::holds).boxed().toList();
      Offer list = list(catalog, 50_000, random);
      hoard.adopt(list);
      assertThat(before).allMatch(hoard::holds);
      List<Integer> arrived =
          list.getPagesList().subList(0, random.nextInt(list.getPagesCount() + 1));
      arrived.forEach(page -> hoard.put(page, true));

      assertThat(IntStream.range(0, PAGES).filter(hoard::holds).mapToLong(catalog::size).sum())
          .isLessThanOrEqualTo(50_000);
      assertThat(arrived).allMatch(hoard::holds);
      assertThat(before.stream().filter(list.getPagesList()::contains)).allMatch(hoard::holds);
    }
  }

  @Property(seed = "2", tries = 200)
  void pageIsHoardedOnlyWithEveryPieceAndTheFetchAsksForExactlyTheRest(@ForAll long seed) {
    Random random = new Random(seed);
    Catalog catalog = catalog(random);
    Hoard hoard = new Hoard(catalog, Bytes.mega(1));
    Offer list = list(catalog, 1_000_000, random);
    Wishlist wishlist = new Wishlist(catalog, hoard, new BrowserCache(catalog, Bytes.ZERO), list);
    long missing = 0;
    for (int page : list.getPagesList()) {
      boolean whole = true;
      for (int piece = 0; piece < Pieces.count(catalog.size(page)); piece++) {
        if (random.nextInt(4) > 0) {
          wishlist.received(page, piece, 1);
        } else {
          whole = false;
          missing += Pieces.bytes(catalog.size(page), piece, 1);
        }
      }
      assertThat(hoard.holds(page)).isEqualTo(whole);
    }
    Fetch rest = wishlist.fetch();

    assertThat(catalog.serve(rest).bytes()).isEqualTo(missing);
    for (Run gap : rest.getGapsList()) {
      wishlist.received(gap.getPage(), gap.getFirst(), gap.getCount());
    }
    rest.getPagesList().forEach(wishlist::received);
    assertThat(wishlist.isFulfilled()).isTrue();
  }

  @Property(seed = "1", tries = 5)
  void hoardKnowsWhoseCopyItHoldsHoweverOftenItIsViewed(@ForAll boolean overTheAir) {
    Hoard hoard = new Hoard(catalog(new Random(1)), Bytes.kilo(50));
    hoard.adopt(Offer.newBuilder().addPages(0).build());
    hoard.put(0, overTheAir);
    hoard.put(0, !overTheAir);
    hoard.view(0);

    assertThat(hoard.tookFromCache(0)).isEqualTo(!overTheAir);
  }
}
