package org.hoardlab.workload.web;

import java.util.Optional;

/** All that can be requested in a scenario. Immutable and safe to share between threads. */
public interface Web {
  /** The page at that URL. This is cheap, and makes no content. */
  Optional<WebPage> page(String url);

  /** A page's document or one of its objects. Content is made only when it is read. */
  Optional<Resource> resource(String url);

  /** The canonical URL of a resource, given any URL that leads to it. */
  default String ownUrl(String url) {
    return url;
  }

  /** The resource as it is sent, which may be compressed. Pages give these sizes. */
  default Optional<Resource> sent(String url) {
    return resource(url);
  }
}
