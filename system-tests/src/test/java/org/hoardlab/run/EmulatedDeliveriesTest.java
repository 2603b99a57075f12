package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deliveries over real datagrams and sockets. They are compared in backend-sim. */
class EmulatedDeliveriesTest {
  private static final String CROWD =
      """
      web: {generate: {pages: 400, mean-size: 20KB}}
      stations: {platform: {at: [0, 0], range: 60m, area: 600m}}
      hoarding: {warm-up: 50}
      devices:
        crowd: {count: 8, cache: 500KB, start: platform, script: [wait: 5min, walk: {to: [100, 0]}, browse: 5min]}
      """;

  private static final String WIFI_CROWD =
      """
      web: {generate: {pages: 2000, mean-size: 20KB, embedded: 4}}
      links: {wlan: {profile: wifi-g, join: 0s}}
      stations: {gate: {at: [0, 0], range: 200m, area: 600m}}
      hoarding: {warm-up: 100}
      devices:
        crowd: {count: 20, cache: 1MB, start: gate, script: [wait: 3min]}
      """;

  @TempDir Path folder;

  @Test
  void realDatagramsFillEveryHoardDespiteLoss() {
    String yaml =
        CROWD
            + "links: {wlan: {profile: wlan-g, broadcast-loss: 10%}}\nvariants: {push: {delivery: push}, hybrid: {delivery: hybrid}}";
    Played run =
        Played.run(Played.write(folder, yaml), folder, "--set", "devices.crowd.script=[wait: 5min]")
            .succeeded();

    assertThat(run.column("visits", "complete")).hasSize(16).containsOnly("true");
    assertThat(run.numbers("visits", "bytes_pushed", "variant", "push"))
        .allMatch(bytes -> bytes > 450_000);
  }

  @Test
  void realBytesAreCodedAndDecodedAndTurnsAreKept() {
    String yaml =
        WIFI_CROWD
            + "variants: {coded: {delivery: coded}, turns: {delivery: turns}, hybrid: {delivery: hybrid}}";
    Played run =
        Played.run(
                Played.write(folder, yaml),
                folder,
                "--shaper",
                "userspace",
                "--set",
                "links.wlan.loss=10%",
                "--set",
                "devices.crowd.cache=200KB",
                "--set",
                "devices.crowd.arrive=1ms")
            .succeeded();

    assertThat(run.column("visits", "complete")).hasSize(60).containsOnly("true");
    assertThat(Set.copyOf(run.numbers("runs", "delivered_bytes_hoard"))).hasSize(1);
  }
}
