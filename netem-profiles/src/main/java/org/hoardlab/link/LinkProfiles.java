package org.hoardlab.link;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.units.Rate;

/** The profiles that have names. The links page of the manual gives their sources. */
public final class LinkProfiles {
  public static final LinkProfile UMTS = cellular(300, 64, 200).build();
  public static final LinkProfile WLAN = wlan(3_000, 1_000, 10).build();

  private static final Map<String, LinkProfile> NAMED = table();

  private LinkProfiles() {}

  /** Every name, the loss-free profiles first. */
  public static List<String> names() {
    return List.copyOf(NAMED.keySet());
  }

  public static Optional<LinkProfile> named(String name) {
    return Optional.ofNullable(NAMED.get(name));
  }

  private static Map<String, LinkProfile> table() {
    Map<String, LinkProfile.Builder> builders = new LinkedHashMap<>();
    builders.put("umts", cellular(300, 64, 200));
    builders.put("wlan", wlan(3_000, 1_000, 10));
    builders.put("wlan-g", wlan(20_000, 6_000, 4));
    for (WifiStandard standard : WifiStandard.values()) {
      builders.put(
          "wifi-" + standard.name().toLowerCase(Locale.ROOT),
          LinkProfile.builder(new Wifi(standard), Duration.ofMillis(4)));
    }
    builders.put("2g", cellular(35, 32, 1_300));
    builders.put("3g", cellular(1_600, 768, 300));
    builders.put("lte", cellular(12_000, 12_000, 70));
    builders.put("5g", cellular(67_000, 12_000, 72));
    Map<String, LinkProfile> table = new LinkedHashMap<>();
    builders.forEach((name, builder) -> table.put(name, builder.build()));
    builders.forEach(
        (name, builder) -> {
          Duration jitter = builder.build().roundTrip().dividedBy(10);
          table.put(name + "-lossy", builder.loss(0.01).jitter(jitter).build());
        });
    return table;
  }

  private static LinkProfile.Builder cellular(int downKbits, int upKbits, int roundTripMillis) {
    return LinkProfile.builder(
        Rate.kbits(downKbits), Rate.kbits(upKbits), Duration.ofMillis(roundTripMillis));
  }

  private static LinkProfile.Builder wlan(int kbits, int broadcastKbits, int roundTripMillis) {
    return cellular(kbits, kbits, roundTripMillis)
        .broadcast(Rate.kbits(broadcastKbits))
        .halfDuplex(true);
  }
}
