package org.hoardlab.hoarding;

import java.util.Locale;
import org.hoardlab.units.Bytes;

/**
 * Chooses the pages that a station hands to a device. To add one, give it a public constructor
 * without arguments and name it in {@code META-INF/services/org.hoardlab.hoarding.Selector}.
 */
@FunctionalInterface
public interface Selector {
  /** For a device with a route, pass {@link Knowledge#onRoute}. */
  HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity);

  /** The name that users type: by default the class's, so that {@code LfuSize} is "lfu-size". */
  default String name() {
    return getClass()
        .getSimpleName()
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** This method under the given settings, of which it may use any or none. */
  default Selector with(SelectorSettings settings) {
    return this;
  }
}
