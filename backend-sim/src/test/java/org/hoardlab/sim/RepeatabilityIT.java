package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepeatabilityIT {
  private static final String TOWN =
      """
      duration: 20min
      web: {generate: {pages: 300}}
      links: {wlan: {profile: wlan, loss: 2%}, cellular: {profile: umts, loss: 1%, jitter: 20ms}}
      stations:
        west: {at: [0, 0], range: 120m, area: 200m}
        east: {at: [200, 0], range: 120m, area: 200m}
      hoarding: {warm-up: 30, epoch: 5min}
      devices:
        people: {count: 5, cache: 200KB, move: {random-waypoint: {speed: 2m/s, pause: 30s}}}
      variants:
        none: {delivery: none, prefetch: markov}
        pull: {delivery: pull}
        push: {delivery: push}
        hybrid: {delivery: hybrid, energy: lte}
      """;

  @TempDir Path folder;

  @Test
  void resultsAreByteIdenticalWhateverTheThreadsOrLocale() {
    Simulated one = Simulated.onThreads(1, folder, TOWN + "repeat: 2");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Simulated many = Simulated.onThreads(5, folder, TOWN + "repeat: 2");

      for (String file : List.of("requests.csv", "transfers.csv", "runs.csv", "summary.json")) {
        assertThat(many.text(file)).as(file).isEqualTo(one.text(file));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void allVariantsSeeTheSamePagesAtTheSameTimes() {
    Simulated run = Simulated.run(folder, TOWN);

    for (String variant : List.of("pull", "push", "hybrid")) {
      assertThat(clicks(run, variant, "people-2"))
          .isNotEmpty()
          .isEqualTo(clicks(run, "none", "people-2"));
    }
  }

  @Test
  void addingADeviceChangesNoOthersWalkOrPages() {
    Simulated five = Simulated.run(folder, TOWN);
    Simulated six = Simulated.run(folder, TOWN, "devices.people.count=6");

    for (String device : List.of("people-1", "people-5")) {
      assertThat(clicks(six, "pull", device)).isEqualTo(clicks(five, "pull", device));
      assertThat(six.column("visits", "entered_s", "device", device))
          .isNotEmpty()
          .isEqualTo(five.column("visits", "entered_s", "device", device));
    }
  }

  private static List<String> clicks(Simulated run, String variant, String device) {
    return run.rows("requests", "variant", variant, "device", device).stream()
        .map(row -> row.get("time_s") + " " + row.get("url"))
        .sorted()
        .toList();
  }
}
