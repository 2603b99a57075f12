package org.hoardlab.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final Setting<Integer> PAGES =
      Setting.of("pages", SettingType.whole(1, 9), "3", "How many.");
  private static final Setting<Bytes> ROOM =
      Setting.required("room", SettingType.SIZE, "How much.");
  private static final Setting<List<Duration>> PAUSE =
      Setting.optional("pause", SettingType.DURATION.range(), "none", "How long.");

  private static final class TopPages implements Plugin {
    @Override
    public List<Setting<?>> settings() {
      return List.of(PAGES, ROOM, PAUSE);
    }

    @Override
    public void check(Settings settings) {
      if (settings.get(ROOM).count() < settings.get(PAGES)) {
        throw new IllegalArgumentException("the room is too small");
      }
    }
  }

  @Test
  void valuesAreTypedAndThoseLeftOutHaveTheirDefaultOrNone() {
    Settings settings = Settings.parse(new TopPages(), Map.of("room", " 2KB "));

    assertThat(settings.get(ROOM)).isEqualTo(Bytes.kilo(2));
    assertThat(settings.get(PAGES)).isEqualTo(3);
    assertThat(settings.find(PAUSE)).isEmpty();
  }

  @Test
  void oneValueStandsForBothEndsOfARange() {
    assertThat(Settings.parse(new TopPages(), Map.of("room", "2KB", "pause", "5s")).get(PAUSE))
        .containsExactly(Duration.ofSeconds(5), Duration.ofSeconds(5));
  }

  @Test
  void refusalNamesTheSettingOrThePlugin() {
    assertThatThrownBy(() -> Settings.parse(new TopPages(), Map.of("room", "2KB", "pages", "10")))
        .hasMessage("pages: 10 is outside the limits, 1 to 9");
    assertThatThrownBy(() -> Settings.parse(new TopPages(), Map.of()))
        .hasMessage("top-pages needs the setting room");
    assertThatThrownBy(() -> Settings.parse(new TopPages(), Map.of("room", "2B")))
        .hasMessage("the room is too small");
  }
}
