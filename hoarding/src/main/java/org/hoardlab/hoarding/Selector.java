package org.hoardlab.hoarding;

import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Settings;
import org.hoardlab.units.Bytes;

/**
 * Chooses the pages that a station hands to a device. To add one, give it a public constructor
 * without arguments and name it in {@code META-INF/services/org.hoardlab.hoarding.Selector}.
 */
@FunctionalInterface
public interface Selector extends Plugin {
  /** For a device with a route, pass {@link Knowledge#onRoute}. */
  HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity);

  /**
   * Whether it uses {@link Knowledge#validation}, for which a station must keep a sample of its
   * logs.
   */
  default boolean validates() {
    return false;
  }

  /** This selector, configured with the values of its own {@link #settings}. */
  default Selector with(Settings own) {
    return this;
  }

  /**
   * This selector, configured with the settings that all selectors share. It may ignore any of
   * them.
   */
  default Selector with(SelectorSettings settings) {
    return this;
  }
}
