package org.hoardlab.hoarding.selectors;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Ranking;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Usage;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;
import org.hoardlab.units.Bytes;

/** The most viewed pages, repeats included; among equals, the smaller. */
public final class Lfu implements Selector {
  private static final Setting<Boolean> STOP =
      Setting.of(
          "stop",
          SettingType.FLAG,
          "false",
          "End the list at the first page that does not fit, rather than skip it.");

  private final boolean stop;

  public Lfu() {
    this(false);
  }

  private Lfu(boolean stop) {
    this.stop = stop;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(STOP);
  }

  @Override
  public Selector with(Settings own) {
    return new Lfu(own.get(STOP));
  }

  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    Ranking ranking = Ranking.of(knowledge.blend(mix).usage(), Usage::views);
    if (!stop) {
      return ranking.byRelevance(capacity);
    }
    List<HoardList.Entry> pages = new ArrayList<>();
    long free = capacity.count();
    for (HoardList.Entry page : ranking.byRelevance(new Bytes(Long.MAX_VALUE)).pages()) {
      free -= Math.max(1, page.size().count());
      if (free < 0) {
        break;
      }
      pages.add(page);
    }
    return new HoardList(pages);
  }
}
