package org.hoardlab.workload.web;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A web with further pages, which rank last and have no links to or from them. */
public final class ExtendedWeb implements LinkedWeb {
  private final LinkedWeb base;
  private final LinkedWeb added;
  private final List<WebPage> pages;

  /** Adds those of the pages that the base lacks. */
  public ExtendedWeb(LinkedWeb base, List<ListedWeb.Listing> more) {
    this.base = base;
    LinkedWeb listed =
        ListedWeb.of(
            more.stream().filter(it -> base.page(it.url()).isEmpty()).toList(),
            base.pages().size());
    added = base instanceof CompressedWeb ? new CompressedWeb(listed) : listed;
    pages = Stream.concat(base.pages().stream(), added.pages().stream()).toList();
  }

  @Override
  public Optional<WebPage> page(String url) {
    return base.page(url).or(() -> added.page(url));
  }

  @Override
  public Optional<Resource> resource(String url) {
    return added.resource(url).or(() -> base.resource(url));
  }

  @Override
  public Optional<Resource> sent(String url) {
    return added.sent(url).or(() -> base.sent(url));
  }

  @Override
  public boolean sharesObjects() {
    return base.sharesObjects();
  }

  @Override
  public List<WebPage> pages() {
    return pages;
  }

  @Override
  public int linkCount(int rank) {
    return rank < base.pages().size() ? base.linkCount(rank) : 0;
  }

  @Override
  public int link(int rank, int position) {
    return base.link(rank, position);
  }
}
