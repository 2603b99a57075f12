package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hoardlab.link.Access;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.scenario.Experiment;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WlanKeysTest {
  private Workbench bench;

  @BeforeEach
  void openFolder(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  private LinkProfile wlan(String value) {
    return bench.with("links.wlan=" + value).links().wlan().orElseThrow();
  }

  @Test
  void noneLeavesDevicesWithoutWlan() {
    assertThat(bench.with("links.wlan=None").links().wlan()).isEmpty();
  }

  @Test
  void singleDurationIsAnExactJoinAndAScansInterval() {
    Access access = wlan("{profile: wifi-n, join: 366ms, scan: 100ms}").access();

    assertThat(access.join()).isEqualTo(new Access.Join(Duration.ofMillis(366), 0));
    assertThat(access.scan())
        .isEqualTo(new Access.Scan(Duration.ofMillis(100), Duration.ofMillis(100)));
    assertThat(wlan("{profile: wlan, join: 2s}").access().scan()).isEqualTo(Access.FREE.scan());
  }

  @Test
  void filledScenarioGivesTheSameTrials() {
    Experiment experiment =
        bench.load(
            Workbench.BASE
                + """
        variants:
          ideal: {}
          real: {links: {wlan: {profile: wifi-b, path-loss: 3.5, join: 1s}}}
          usual: {links: {wlan: wifi-g}}
          off: {links: {wlan: none}}
        sweep: {devices.tourists.arrive: [3s, {poisson: 2s}]}
        """);

    assertThat(bench.load(experiment.yaml()).trials())
        .extracting(
            trial ->
                List.of(trial.scenario().links(), trial.scenario().devices().get(0).arrivals()))
        .isEqualTo(
            experiment.trials().stream()
                .map(
                    trial ->
                        List.of(
                            trial.scenario().links(), trial.scenario().devices().get(0).arrivals()))
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      links.wlan={profile: wifi-g, down: 1Mbit/s}      | does nothing on a wifi- profile
      links.wlan={profile: wlan, path-loss: 2}         | does nothing on an ideal profile
      links.wlan={profile: wifi-b, broadcast: 6Mbit/s} | it can at 1Mbit/s, 2Mbit/s
      links.wlan={profile: wifi-g, path-loss: 0}       | path-loss must be from 1.5 to 10
      links.wlan={profile: wifi-g, scan: 1ms}          | 10ms or more
      links.wlan={profile: wifi-g, join: {sigma: -1}}  | from 0 to 3
      links.cellular=wifi-g                            | wifi-g
      devices.tourists.arrive={every: 1s, poisson: 1s} | exclude each other
      delivery={method: coded, expected-loss: 100%}    | below 100%
      delivery={method: turns, slice: 0s}              | 1ms or more
      """)
  void valueThatCouldDoNothingOrNoGoodIsRefused(String option, String cause) {
    assertThat(bench.problems(Workbench.BASE, option)).singleElement().asString().contains(cause);
  }
}
