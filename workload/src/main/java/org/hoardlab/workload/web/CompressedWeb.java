package org.hoardlab.workload.web;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hoardlab.units.Bytes;

/**
 * A web that sends its text gzipped. Its pages give the compressed sizes, which links carry and
 * caches hold.
 */
public final class CompressedWeb implements LinkedWeb {
  private final LinkedWeb base;
  private final Map<String, Optional<Resource>> sent = new ConcurrentHashMap<>();
  private final PageIndex index;

  public CompressedWeb(LinkedWeb base) {
    this.base = base;
    index =
        new PageIndex(
            base.pages().parallelStream()
                .map(
                    page ->
                        new WebPage(
                            page.url(),
                            size(page.url()),
                            compressed(page.objects()),
                            page.served()))
                .toList());
  }

  @Override
  public Optional<WebPage> page(String url) {
    return base.page(url).flatMap(page -> index.page(page.url()));
  }

  @Override
  public Optional<Resource> resource(String url) {
    return base.resource(url);
  }

  @Override
  public Optional<Resource> sent(String url) {
    return sent.computeIfAbsent(url, unused -> base.resource(url).map(Resource::compressed));
  }

  @Override
  public String ownUrl(String url) {
    return base.ownUrl(url);
  }

  @Override
  public List<WebPage> pages() {
    return index.pages();
  }

  @Override
  public boolean sharesObjects() {
    return base.sharesObjects();
  }

  @Override
  public List<WebPage.Embedded> otherObjects() {
    return compressed(base.otherObjects());
  }

  @Override
  public int linkCount(int rank) {
    return base.linkCount(rank);
  }

  @Override
  public int link(int rank, int position) {
    return base.link(rank, position);
  }

  private List<WebPage.Embedded> compressed(List<WebPage.Embedded> objects) {
    return objects.stream()
        .map(it -> new WebPage.Embedded(it.url(), size(it.url()), it.after(), it.served()))
        .toList();
  }

  private Bytes size(String url) {
    return sent(url).orElseThrow().size();
  }
}
