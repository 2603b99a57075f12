package org.hoardlab.delivery.methods;

import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;

/**
 * Reports of what a device lacks of a list of items. A device reports again and again, so a report
 * on a long list must not grow with it.
 */
final class Lacks {
  /** The counts of so many items fit into one packet with the request's head. */
  static final int LONGEST_PLAIN = 1_000;

  private static final int ALL = -1;

  private Lacks() {}

  /** Replaces a report's count for each item by the total of missing bytes. */
  static void sumUp(Lack.Builder lack, Offer items, Catalog catalog) {
    lack.setBytes(Math.max(1, bytes(lack.build(), items, catalog))).clearPieces();
  }

  /** Run-length encodes a report's counts. */
  static void pack(Lack.Builder lack, Offer items, Catalog catalog) {
    for (int i = 0; i < items.getPagesCount(); i++) {
      int pieces = lack.getPieces(i);
      int code = pieces == Pieces.count(catalog.size(items.getPages(i))) ? ALL : pieces;
      int last = lack.getStretchesCount() - 2;
      if (last >= 0 && lack.getStretches(last + 1) == code) {
        lack.setStretches(last, lack.getStretches(last) + 1);
      } else {
        lack.addStretches(1).addStretches(code);
      }
    }
    lack.clearPieces();
  }

  static boolean isEmpty(Lack lack) {
    return lack.getPiecesCount() == 0 && lack.getStretchesCount() == 0 && lack.getBytes() == 0;
  }

  /** Whether the report can be about that list. */
  static boolean fits(Lack lack, Offer items) {
    int told = lack.getPiecesCount();
    for (int i = 0; i < lack.getStretchesCount(); i += 2) {
      told += lack.getStretches(i);
    }
    return lack.getBytes() > 0 || told == items.getPagesCount();
  }

  /** How many pieces each item lacks, by a report that is plain or packed. */
  static int[] pieces(Lack lack, Offer items, Catalog catalog) {
    int[] pieces = new int[items.getPagesCount()];
    int item = 0;
    for (; item < lack.getPiecesCount(); item++) {
      pieces[item] = lack.getPieces(item);
    }
    for (int i = 0; i < lack.getStretchesCount(); i += 2) {
      int code = lack.getStretches(i + 1);
      for (int end = item + lack.getStretches(i); item < end; item++) {
        pieces[item] = code == ALL ? Pieces.count(catalog.size(items.getPages(item))) : code;
      }
    }
    return pieces;
  }

  static long bytes(Lack lack, Offer items, Catalog catalog) {
    if (lack.getBytes() > 0) {
      return lack.getBytes();
    }
    int[] pieces = pieces(lack, items, catalog);
    long bytes = 0;
    for (int i = 0; i < pieces.length; i++) {
      bytes += Pieces.bytes(catalog.size(items.getPages(i)), 0, pieces[i]);
    }
    return bytes;
  }
}
