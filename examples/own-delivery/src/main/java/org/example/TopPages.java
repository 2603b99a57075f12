package org.example;

import java.util.List;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.protocol.radio.Offer;

/** Delivers only the best few pages of each list. The device pulls them, as it does by default. */
public final class TopPages implements Delivery {
  private static final Setting<Integer> PAGES =
      Setting.of("pages", SettingType.whole(1, 1_000_000), "10", "How many pages to deliver.");

  @Override
  public List<Setting<?>> settings() {
    return List.of(PAGES);
  }

  @Override
  public StationHalf onStation(StationContext station) {
    int most = station.settings().get(PAGES);
    return new StationHalf() {
      @Override
      public Offer offered(String device, Offer offer) {
        List<Integer> best = offer.getPagesList().stream().limit(most).toList();
        return offer.toBuilder().clearPages().addAllPages(best).build();
      }
    };
  }
}
