package org.hoardlab.protocol;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Run;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Urls;

/** The pages of the scenario's web, numbered alike on every node. */
public final class Catalog {
  /** What {@link #number} gives for a URL that is not in the web. */
  public static final int UNKNOWN = -1;

  /** A page: the size of its document, then the size of each embedded object. */
  public record Entry(String url, List<Bytes> parts) {}

  private final Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
  private final UnaryOperator<String> canonical;
  private final String[] urls;
  private final long[][] parts;
  private final long[] sizes;
  private final BitSet dynamic = new BitSet();

  /**
   * Numbers the pages in this order.
   *
   * @param canonical gives a page's own URL for any other that leads to it, as {@code /dir/} may
   */
  public Catalog(List<Entry> pages, UnaryOperator<String> canonical) {
    this.canonical = canonical;
    urls = new String[pages.size()];
    parts = new long[pages.size()][];
    sizes = new long[pages.size()];
    for (int page = 0; page < urls.length; page++) {
      urls[page] = pages.get(page).url();
      parts[page] = pages.get(page).parts().stream().mapToLong(Bytes::count).toArray();
      sizes[page] = Arrays.stream(parts[page]).sum();
      dynamic.set(page, Urls.isDynamic(urls[page]));
      numbers.put(urls[page], page);
    }
  }

  public int number(String url) {
    int number = numbers.getOrDefault(url, UNKNOWN);
    return number != UNKNOWN ? number : numbers.getOrDefault(canonical.apply(url), UNKNOWN);
  }

  public String url(int page) {
    return urls[page];
  }

  /** The bytes of the page with its embedded objects. */
  public long size(int page) {
    return sizes[page];
  }

  public int parts(int page) {
    return parts[page].length;
  }

  /** Whether the page may be kept, in a hoard or a browser's cache. */
  public boolean storable(int page) {
    return page != UNKNOWN && !dynamic.get(page);
  }

  /** What any server of this web answers. */
  public Reply.Part serve(Request.Get get) {
    return new Reply.Part(get.page(), get.part(), parts[get.page()][get.part()]);
  }

  /** What a station answers. */
  public Reply.Pages serve(Fetch fetch) {
    long bytes = 0;
    for (Run gap : fetch.getGapsList()) {
      bytes += size(gap);
    }
    for (int i = 0; i < fetch.getPagesCount(); i++) {
      bytes += sizes[fetch.getPages(i)];
    }
    return new Reply.Pages(fetch, bytes);
  }

  public long size(Run run) {
    return Pieces.bytes(sizes[run.getPage()], run.getFirst(), run.getCount());
  }
}
