package org.hoardlab.prefetching;

import java.util.List;
import java.util.function.Function;

/**
 * What a method learns from.
 *
 * @param trails oldest first; a user may have several, and no transition links one trail to the
 *     next
 * @param html the document at a URL, or an empty string if there is none; called from any thread
 */
public record History(List<Trail> trails, Function<String, String> html) {
  public static final History NONE = new History(List.of());

  public History {
    trails = List.copyOf(trails);
  }

  /** A history without documents, as an access log gives. */
  public History(List<Trail> trails) {
    this(trails, url -> "");
  }
}
