package org.hoardlab.delivery.methods;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The lists of the devices that wait for a carousel. */
final class Listeners {
  private final Map<String, List<Integer>> lists = new HashMap<>();
  private final Consumer<Collection<List<Integer>>> carousel;
  private boolean changed;

  Listeners(Consumer<Collection<List<Integer>>> carousel) {
    this.carousel = carousel;
  }

  void add(String device, List<Integer> list) {
    lists.put(device, list);
    changed = true;
  }

  void remove(String device) {
    changed |= lists.remove(device) != null;
  }

  boolean contains(String device) {
    return lists.containsKey(device);
  }

  boolean isEmpty() {
    return lists.isEmpty();
  }

  /**
   * Gives the carousel all lists, if any has changed. A crowd's arrival so costs one new programme.
   */
  void passOnChanges() {
    if (changed) {
      carousel.accept(lists.values());
      changed = false;
    }
  }
}
