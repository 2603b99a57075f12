package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.units.Bytes;

/**
 * How the objects of a generated web are shared and served.
 *
 * @param shared how many of a page's objects all pages of its site have
 * @param sites the number of sites, to which pages are assigned round-robin
 * @param hosts over how many hosts of its site a page's objects are spread
 * @param depth shared objects come in chains of this length, each named by the one before
 */
public record Layout(int shared, int sites, int hosts, int depth) {
  /** One site on one host, whose pages share nothing. */
  public static final Layout PLAIN = new Layout(0, 1, 1, 1);

  /** Adds the site's shared objects before the page's own, and assigns each object to a host. */
  WebPage apply(WebPage own, int rank, Bytes sharedSize) {
    if (equals(PLAIN)) {
      return own;
    }
    List<WebPage.Embedded> objects = new ArrayList<>();
    for (int i = 0; i < shared; i++) {
      objects.add(
          new WebPage.Embedded(
              sharedUrl(rank, i),
              sharedSize,
              i % depth == 0 ? WebPage.DOCUMENT : i - 1,
              host(rank, i)));
    }
    own.objects()
        .forEach(
            it ->
                objects.add(
                    new WebPage.Embedded(
                        it.url(), it.size(), WebPage.DOCUMENT, host(rank, objects.size()))));
    return new WebPage(own.url(), own.document(), objects, host(rank, 0));
  }

  String sharedUrl(int rank, int index) {
    return "/_s/" + rank % sites + "-" + index + ".js";
  }

  private Served host(int rank, int object) {
    return Served.by(("host-" + object % hosts + ".site-" + rank % sites).intern());
  }
}
