package org.hoardlab.prefetching.links;

import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells clicks from other views. A click follows a link of the previous page. A page already seen
 * in the session counts as a use of the back button, which a proxy behind a browser's cache never
 * sees.
 *
 * @param <L> what is known of a link
 */
final class Clicks<L> {
  /** The link that was followed, and all links of its page. */
  record Click<L>(L link, Collection<L> shown) {}

  private final Set<String> seen = new HashSet<>();
  private Map<String, L> previous = Map.of();

  /** Moves to a page with these links, and gives the click that led there. */
  Optional<Click<L>> moveTo(String url, Map<String, L> links) {
    Map<String, L> shown = previous;
    previous = links;
    return Optional.ofNullable(seen.add(url) ? linkTo(url, shown) : null)
        .map(link -> new Click<>(link, shown.values()));
  }

  void endSession() {
    seen.clear();
    previous = Map.of();
  }

  private @Nullable L linkTo(String url, Map<String, L> links) {
    if (links.containsKey(url)) {
      return links.get(url);
    }
    String page = Site.plain(url);
    return links.entrySet().stream()
        .filter(link -> Site.plain(link.getKey()).equals(page))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }
}
