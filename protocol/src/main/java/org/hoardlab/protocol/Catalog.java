package org.hoardlab.protocol;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Run;
import org.hoardlab.web.Caching;
import org.hoardlab.web.Origin;
import org.hoardlab.web.RequestDetails;
import org.hoardlab.web.RequestDetails.Role;

/**
 * The scenario's web, numbered alike on every node.
 *
 * <p>A page has <em>parts</em>: its document, which is part 0, and its objects. An <em>item</em> is
 * what caches, hoards and deliveries hold and send as one. Item n belongs to page n, and is either
 * the whole page or only its document. In the second case, the objects are numbered after all
 * documents.
 */
public final class Catalog {
  /** What {@link #number} gives for a URL that is not in the web. */
  public static final int UNKNOWN = -1;

  /** What an item is. */
  public enum Items {
    WHOLE_PAGES,
    /** Each part of each page is an item. */
    PARTS,
    /** As {@link #PARTS}, but parts with the same URL in the same cache partition are one item. */
    SHARED_PARTS
  }

  /**
   * A document or an object.
   *
   * @param after the earlier part that refers to it; 0 for a document
   */
  public record Part(
      String url, long bytes, int after, Origin origin, Caching caching, RequestDetails request) {
    public Part(String url, long bytes, int after, Origin origin, Caching caching) {
      this(url, bytes, after, origin, caching, RequestDetails.PLAIN);
    }

    private String cacheKey() {
      return request.partition().isEmpty() ? url : request.partition() + " " + url;
    }

    private boolean belongsToPage() {
      return request.role() != Role.INBOUND_REDIRECT;
    }
  }

  private final Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
  private final UnaryOperator<String> canonical;
  private final Optional<Changes> changes;
  private final List<List<Part>> pages;
  private final boolean wholePages;
  private final long[] pageSizes;

  /** For each page, the item of each part; empty with whole pages. */
  private final List<int[]> itemsByPage = new ArrayList<>();

  /** As {@link #itemsByPage}, but without redirects from other sites. */
  private final List<int[]> ownItemsByPage = new ArrayList<>();

  /** For each item, its part or its page's document, and how many pages have it. */
  private final List<Part> items = new ArrayList<>();

  private final IntArrayList users = new IntArrayList();

  /**
   * Each item's size and caching, in flat arrays, so that these frequent reads hit the CPU cache.
   */
  private final long[] sizes;

  private final Caching[] cachings;

  /** For each page and part, the part that refers to it; -1 for a redirect before the document. */
  private final int[][] namers;

  /** The pages that have redirects or beacons. */
  private final BitSet withRoles = new BitSet();

  private final BitSet unstorable = new BitSet();
  private final boolean ages;

  /**
   * Numbers the pages in this order.
   *
   * @param canonical gives a page's own URL for any other that leads to it, as {@code /dir/} may
   */
  public Catalog(
      List<List<Part>> pages,
      UnaryOperator<String> canonical,
      Items kind,
      Optional<Changes> changes) {
    this.pages = pages;
    this.canonical = canonical;
    this.changes = changes;
    wholePages = kind == Items.WHOLE_PAGES;
    pageSizes =
        pages.stream()
            .mapToLong(
                parts -> parts.stream().filter(Part::belongsToPage).mapToLong(Part::bytes).sum())
            .toArray();
    pages.forEach(parts -> numbers.put(parts.get(0).url, addItem(parts.get(0))));
    Map<String, Integer> shared = new HashMap<>();
    for (int page = 0; page < pages.size() && kind == Items.SHARED_PARTS; page++) {
      shared.put(part(page, 0).cacheKey(), page);
    }
    for (int page = 0; page < pages.size() && !wholePages; page++) {
      int[] own = new int[pages.get(page).size()];
      for (int i = 0; i < own.length; i++) {
        Part part = part(page, i);
        own[i] =
            i == 0
                ? page
                : kind == Items.SHARED_PARTS
                    ? shared.computeIfAbsent(part.cacheKey(), key -> addItem(part))
                    : addItem(part);
        users.set(own[i], users.getInt(own[i]) + 1);
      }
      itemsByPage.add(own);
      List<Part> parts = pages.get(page);
      ownItemsByPage.add(
          parts.stream().allMatch(Part::belongsToPage)
              ? own
              : IntStream.range(0, own.length)
                  .filter(i -> parts.get(i).belongsToPage())
                  .map(i -> own[i])
                  .toArray());
    }
    sizes = wholePages ? pageSizes : items.stream().mapToLong(Part::bytes).toArray();
    cachings = items.stream().map(Part::caching).toArray(Caching[]::new);
    namers = new int[pages.size()][];
    for (int page = 0; page < pages.size(); page++) {
      List<Part> parts = pages.get(page);
      namers[page] =
          parts.stream()
              .mapToInt(part -> part.request.role().precedesDocument() ? -1 : part.after)
              .toArray();
      withRoles.set(page, parts.stream().anyMatch(part -> part.request.role() != Role.CONTENT));
    }
    ages = changes.isPresent() || items.stream().anyMatch(item -> item.caching.expires());
  }

  private int addItem(Part part) {
    unstorable.set(items.size(), !part.caching.storable());
    items.add(part);
    users.add(0);
    return items.size() - 1;
  }

  public int pageCount() {
    return pages.size();
  }

  public int number(String url) {
    int number = numbers.getOrDefault(url, UNKNOWN);
    return number != UNKNOWN ? number : numbers.getOrDefault(canonical.apply(url), UNKNOWN);
  }

  public String url(int page) {
    return items.get(page).url;
  }

  public int parts(int page) {
    return namers[page].length;
  }

  public Part part(int page, int part) {
    return pages.get(page).get(part);
  }

  /** The role of a part; {@code CONTENT} for a number past the page's last part. */
  public Role role(int page, int part) {
    return withRoles.get(page) && part < parts(page)
        ? part(page, part).request().role()
        : Role.CONTENT;
  }

  /** Passes each later part that this part refers to to the action, in order. */
  public void forEachNamedBy(int page, int part, IntConsumer action) {
    int[] namer = namers[page];
    for (int later = part + 1; later < namer.length; later++) {
      if (namer[later] == part) {
        action.accept(later);
      }
    }
  }

  /**
   * The part with which a view of that URL begins: the redirect that has the URL, or else the first
   * redirect within the page's site, or else the document.
   */
  public int firstPart(int page, String url) {
    int first = 0;
    for (int part = 1; role(page, part).precedesDocument(); part++) {
      if (part(page, part).url.equals(url)) {
        return part;
      } else if (first == 0 && role(page, part) == Role.REDIRECT) {
        first = part;
      }
    }
    return first;
  }

  /** The bytes of the page with all its objects. */
  public long pageSize(int page) {
    return pageSizes[page];
  }

  /** The bytes of the page without the objects that it shares with other pages. */
  public long ownSize(int page) {
    return wholePages
        ? pageSizes[page]
        : IntStream.of(items(page))
            .filter(item -> item == page || !isShared(item))
            .mapToLong(this::size)
            .sum();
  }

  public boolean keepsWholePages() {
    return wholePages;
  }

  /** How many of a page's parts are items of their own: all, or with whole pages only the first. */
  public int heldParts(int page) {
    return wholePages ? 1 : parts(page);
  }

  /**
   * Whether the page cannot be shown offline without a copy of this part. Objects that no cache
   * could serve offline are not needed.
   */
  public boolean isNeededOffline(int page, int part) {
    return part == 0
        || (role(page, part) == Role.CONTENT && caching(item(page, part)).usableOffline());
  }

  public int item(int page, int part) {
    return wholePages ? page : itemsByPage.get(page)[part];
  }

  /** The items that make up a page, its own number first. The array must not be changed. */
  public int[] items(int page) {
    return wholePages ? new int[] {page} : ownItemsByPage.get(page);
  }

  /** Converts a list of pages to the list of their storable items, each once and in order. */
  public Offer items(Offer list) {
    if (wholePages) {
      return list;
    }
    Offer.Builder all = list.toBuilder().clearPages();
    BitSet taken = (BitSet) unstorable.clone();
    for (int i = 0; i < list.getPagesCount(); i++) {
      for (int item : items(list.getPages(i))) {
        if (!taken.get(item)) {
          taken.set(item);
          all.addPages(item);
        }
      }
    }
    return all.build();
  }

  /** The parts that make up an item, in order. */
  public List<Part> content(int item) {
    return wholePages ? pages.get(item) : List.of(items.get(item));
  }

  /** The bytes of an item. */
  public long size(int item) {
    return sizes[item];
  }

  public long size(Run run) {
    return Pieces.bytes(size(run.getPage()), run.getFirst(), run.getCount());
  }

  public boolean isShared(int item) {
    return users.getInt(item) > 1;
  }

  public Caching caching(int item) {
    return cachings[item];
  }

  /** Whether the item, or the page of that number, may be kept in a hoard or a browser's cache. */
  public boolean storable(int item) {
    return item != UNKNOWN && !unstorable.get(item);
  }

  /** Whether any item can expire or change, so that the age of a copy matters. */
  public boolean ages() {
    return ages;
  }

  public boolean changes() {
    return changes.isPresent();
  }

  /** A number that identifies the item's content at the given time. Only documents change. */
  public int version(int item, long time) {
    return item < pages.size() && changes.isPresent()
        ? Long.hashCode(changes.get().latest(url(item), time))
        : 0;
  }

  /** The reply of any server of this web to a GET. */
  public Reply serve(Request.Get get) {
    return get.unchanged()
        ? new Reply.NotModified()
        : new Reply.Part(get.page(), get.part(), part(get.page(), get.part()).bytes);
  }

  /** A station's reply to a download of hoard items. */
  public Reply.Pages serve(Fetch fetch) {
    long bytes = 0;
    for (Run gap : fetch.getGapsList()) {
      bytes += size(gap);
    }
    for (int i = 0; i < fetch.getPagesCount(); i++) {
      bytes += size(fetch.getPages(i));
    }
    return new Reply.Pages(fetch, bytes);
  }
}
