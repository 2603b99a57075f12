package org.hoardlab.infostation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Loads hoard lists into a station's store, at lower priority than users' requests. It fetches one
 * slice at a time, so that little is queued on the backhaul when a request arrives.
 */
final class Preloader {
  private final Catalog catalog;
  private final long capacity;
  private final long slice;
  private final BiFunction<List<Integer>, Runnable, Timer> loader;
  private List<Integer> wanted = List.of();
  private int loaded;
  private int demands;
  private @Nullable Timer loading;

  /**
   * {@code loader} fetches whichever of the given items the store lacks, and then calls back,
   * perhaps at once.
   */
  Preloader(
      Catalog catalog,
      Bytes capacity,
      long slice,
      BiFunction<List<Integer>, Runnable, Timer> loader) {
    this.catalog = catalog;
    this.capacity = capacity.count();
    this.slice = slice;
    this.loader = loader;
  }

  /** Starts loading the items of all lists, best rank first, up to the store's capacity. */
  void load(List<Offer> lists) {
    Map<Integer, Integer> ranks = new LinkedHashMap<>();
    for (Offer list : lists) {
      List<Integer> items = catalog.items(list).getPagesList();
      IntStream.range(0, items.size()).forEach(i -> ranks.merge(items.get(i), i, Math::min));
    }
    List<Integer> best =
        ranks.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    wanted = best.subList(0, fitting(best, capacity));
    loaded = 0;
    next();
  }

  void demandBegan() {
    demands++;
    if (loading != null) {
      loading.cancel();
      loading = null;
    }
  }

  void demandEnded() {
    demands--;
    next();
  }

  private void next() {
    while (loading == null && demands == 0 && loaded < wanted.size()) {
      List<Integer> list = wanted;
      int from = loaded;
      int to = from + Math.max(1, fitting(list.subList(from, list.size()), slice));
      boolean[] done = {false};
      Timer started =
          loader.apply(
              list.subList(from, to),
              () -> {
                done[0] = true;
                loaded = list.equals(wanted) ? to : loaded;
                if (loading != null) {
                  loading = null;
                  next();
                }
              });
      loading = done[0] ? null : started;
    }
  }

  private int fitting(List<Integer> items, long room) {
    int count = 0;
    for (long left = room;
        count < items.size() && catalog.size(items.get(count)) <= left;
        count++) {
      left -= catalog.size(items.get(count));
    }
    return count;
  }
}
