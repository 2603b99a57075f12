package org.hoardlab.hoarding;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hoardlab.units.Bytes;

/** The pages chosen for a device, best first. */
public record HoardList(List<Entry> pages) {
  public static final HoardList EMPTY = new HoardList(List.of());

  /**
   * A chosen page.
   *
   * @param size less the objects that it shares with a page before it
   * @param relevance what the selector expects of the page, before dividing by its size; never
   *     negative, and comparable only within one list
   */
  public record Entry(String url, Bytes size, double relevance) {}

  public HoardList {
    pages = List.copyOf(pages);
  }

  /** Starts an empty list for a cache of this size. */
  public static Builder filling(Bytes capacity) {
    return new Builder(capacity);
  }

  public Bytes size() {
    return new Bytes(pages.stream().mapToLong(page -> page.size().count()).sum());
  }

  /** The URLs, best first. */
  public Set<String> urls() {
    Set<String> urls = new LinkedHashSet<>();
    pages.forEach(page -> urls.add(page.url()));
    return Collections.unmodifiableSet(urls);
  }

  /** Fills a cache with pages that are offered best first. */
  public static final class Builder {
    private final List<Entry> pages = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private final BitSet objectsTaken = new BitSet(0);
    private long free;

    private Builder(Bytes capacity) {
      free = capacity.count();
    }

    /** Takes the page unless it is dynamic, is already taken or does not fit, and says which. */
    public boolean offer(Page page, double relevance) {
      long added = added(page);
      if (!page.hoardable() || added > free || taken.get(page.index())) {
        return false;
      }
      taken.set(page.index());
      page.shared().forEach(object -> objectsTaken.set(object.id()));
      free -= added;
      pages.add(
          new Entry(
              page.url(), page.shared().isEmpty() ? page.size() : new Bytes(added), relevance));
      return true;
    }

    /**
     * The space that the page would take now: its cost, minus the shared objects that are already
     * taken.
     */
    public long added(Page page) {
      long bytes = page.cost();
      for (Footprint.Shared object : page.shared()) {
        bytes -= objectsTaken.get(object.id()) ? object.bytes() : 0;
      }
      return bytes;
    }

    /** The bytes still free. */
    public long free() {
      return free;
    }

    public HoardList build() {
      return new HoardList(pages);
    }
  }
}
