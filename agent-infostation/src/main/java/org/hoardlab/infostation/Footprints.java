package org.hoardlab.infostation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.hoarding.Footprint;
import org.hoardlab.protocol.Catalog;

/**
 * The space that each page takes in a hoard. Objects that are shared by exactly the same pages
 * count as one object.
 */
public final class Footprints implements Function<String, Optional<Footprint>> {
  private final Catalog catalog;

  /** The group of each item that several pages share. */
  private final Map<Integer, Footprint.Shared> groups = new HashMap<>();

  public Footprints(Catalog catalog) {
    this.catalog = catalog;
    Map<Integer, List<Integer>> users = new TreeMap<>();
    for (int page = 0; page < catalog.pageCount(); page++) {
      for (int item : catalog.items(page)) {
        if (catalog.isShared(item) && catalog.storable(item)) {
          users.computeIfAbsent(item, unused -> new ArrayList<>()).add(page);
        }
      }
    }
    int id = 0;
    for (List<Integer> items :
        users.keySet().stream()
            .collect(Collectors.groupingBy(users::get, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      Footprint.Shared group =
          new Footprint.Shared(id++, items.stream().mapToLong(catalog::size).sum());
      items.forEach(item -> groups.put(item, group));
    }
  }

  @Override
  public Optional<Footprint> apply(String url) {
    int page = catalog.number(url);
    if (!catalog.storable(page)) {
      return Optional.empty();
    }
    int[] items = IntStream.of(catalog.items(page)).filter(catalog::storable).toArray();
    return Optional.of(
        new Footprint(
            IntStream.of(items)
                .filter(item -> !groups.containsKey(item))
                .mapToLong(catalog::size)
                .sum(),
            IntStream.of(items)
                .filter(groups::containsKey)
                .mapToObj(groups::get)
                .distinct()
                .toList()));
  }
}
