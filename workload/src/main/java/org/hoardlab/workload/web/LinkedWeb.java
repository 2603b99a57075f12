package org.hoardlab.workload.web;

import java.util.List;

/**
 * A web whose pages are ranked by popularity and know their links, so that a model can browse it.
 */
public interface LinkedWeb extends Web {
  /** Every page, the most popular first. A page's place in this list is its rank. */
  List<WebPage> pages();

  /** Whether pages that embed the same URL share one object. If not, each page has its own copy. */
  default boolean sharesObjects() {
    return false;
  }

  /** What is served but is part of no page, such as a file that only a script asks for. */
  default List<WebPage.Embedded> otherObjects() {
    return List.of();
  }

  /** How many links to pages of this web a page has. */
  int linkCount(int rank);

  /** The rank of the page that a link leads to. Positions count from 0, in the document's order. */
  int link(int rank, int position);
}
