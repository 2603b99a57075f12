package org.hoardlab.prefetching;

import java.util.List;
import org.hoardlab.plugin.Plugin;

/**
 * A way to choose what to fetch before it is asked for. To add one, list its class in {@code
 * META-INF/services/org.hoardlab.prefetching.PrefetchMethod}.
 */
public interface PrefetchMethod extends Plugin {
  /** The name in scenarios and on the command line. */
  @Override
  String name();

  /** The settings that this method reads. */
  @Override
  List<Setting<?>> settings();

  /** Whether it predicts nothing without the pages' HTML. */
  default boolean readsHtml() {
    return false;
  }

  /** How long a prefetched page counts as held when the method is scored on a log. */
  default Lifetime lifetime() {
    return Lifetime.SESSION;
  }

  PrefetchModel train(History history, PrefetchSettings settings);
}
