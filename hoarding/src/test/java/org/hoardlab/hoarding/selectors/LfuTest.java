package org.hoardlab.hoarding.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.hoarding.Fixtures.hoard;
import static org.hoardlab.hoarding.Fixtures.knowing;

import java.util.Map;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.plugin.Settings;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;

class LfuTest {
  @Test
  void skipsAPageThatDoesNotFitUnlessToldToStopThere() {
    Knowledge known = knowing("3 a*", "2 large:9*", "1 c*");
    Selector stopping = new Lfu().with(new Settings(Map.of("stop", true)));

    assertThat(hoard("lfu", known, 2)).containsExactly("a", "c");
    assertThat(stopping.select(known, ProfileMix.DEFAULT, Bytes.kilo(2)).urls())
        .containsExactly("a");
  }
}
