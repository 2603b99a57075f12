package org.hoardlab.device;

import java.util.BitSet;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.web.RequestDetails.Role;

/**
 * What a device still has to fetch for one view of a page, given its copies at the time of the
 * click.
 */
final class CacheLookup {
  /** What a device that is online must wait for, from the least to the most. */
  enum Lack {
    NOTHING,
    /** Only uncacheable objects or redirects, and revalidations. */
    ANSWERS,
    COPIES
  }

  /** The parts that are shown from an old copy, and revalidated in the background. */
  final BitSet revalidatedLater = new BitSet(0);

  /** The beacons that must be sent. */
  final BitSet beacons = new BitSet(0);

  private Lack lack = Lack.NOTHING;

  /** Looks up the parts of a view that begins with part {@code first}. */
  CacheLookup(Catalog catalog, PageStore store, int page, int first) {
    for (int part = 0; part < catalog.heldParts(page); part++) {
      int item = catalog.item(page, part);
      Role role = catalog.role(page, part);
      boolean skipped = role.precedesDocument() && (first == 0 || part < first);
      if (skipped || store.freshFor(item) > 0) {
        continue;
      }
      if (store.showsWhileRevalidating(item)) {
        revalidatedLater.set(part);
      } else if (role == Role.BEACON) {
        beacons.set(part);
      } else if (part == 0
          || (catalog.caching(item).reusable() && store.need(item) == PageStore.Need.DOWNLOAD)) {
        lack = Lack.COPIES;
      } else if (lack == Lack.NOTHING) {
        lack = Lack.ANSWERS;
      }
    }
  }

  Lack lack() {
    return lack;
  }
}
