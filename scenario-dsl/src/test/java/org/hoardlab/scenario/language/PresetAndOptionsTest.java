package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.WifiStandard;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresetAndOptionsTest {
  private static final String WITH_BASELINE =
      Workbench.BASE + "variants: {baseline: {links: {wlan: none}}, pull: {}}\n";

  private Workbench bench;

  @BeforeEach
  void openFolder(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  private static List<Optional<LinkProfile>> wlans(Experiment experiment) {
    return experiment.trials().stream().map(trial -> trial.scenario().links().wlan()).toList();
  }

  @Test
  void presetFillsInAPhoneOfTodayAndTheFilledFileShowsIt() {
    Experiment experiment = bench.load(Workbench.BASE + "preset: today");
    Scenario scenario = experiment.trials().get(0).scenario();

    assertThat(experiment.yaml())
        .contains(
            "wifi-ac", "back-off", "profile: 5g", "model: 5g", "h2", "dns: true", "cache: 100MB");
    assertThat(experiment.warnings()).isEmpty();
    Scenario again = ScenarioFile.reload(experiment.yaml(), Map.of()).trials().get(0).scenario();
    assertThat(List.of(again.links(), again.energy()))
        .isEqualTo(List.of(scenario.links(), scenario.energy()));
  }

  @Test
  void anyKeyOverridesThePresetAndThePowerModelFollowsTheLink() {
    Scenario scenario =
        bench.with(
            "preset=today",
            "links={wlan: wifi-g, cellular: lte, dns: false}",
            "devices.tourists.cache=1MB");

    assertThat(scenario.energy().name()).isEqualTo("lte-2021");
    assertThat(scenario.links().dns()).isFalse();
    assertThat(scenario.links().wlan().orElseThrow().wifi().orElseThrow().standard())
        .isEqualTo(WifiStandard.G);
    assertThat(scenario.links().wlan().orElseThrow().access().scan().backOff()).isPresent();
    assertThat(scenario.devices().get(0).cache()).isEqualTo(Bytes.mega(1));
    assertThat(bench.with("preset=today", "links.wlan=none", "energy=linear").links().wlan())
        .isEmpty();
  }

  @Test
  void settingWithinALinkLeavesAloneAVariantThatHasItOff() {
    Experiment experiment =
        bench.load(WITH_BASELINE, "links.wlan.profile=wifi-n", "links.wlan.scan=0s");

    assertThat(wlans(experiment)).extracting(Optional::isPresent).containsExactly(false, true);
    assertThat(wlans(experiment).get(1).orElseThrow().access().scan().interval()).isZero();
    assertThat(experiment.warnings()).isEmpty();
    assertThat(bench.problems(Workbench.BASE + "links: {wlan: none}", "links.wlan.scan=0s"))
        .isNotEmpty();
  }

  @Test
  void optionThatOverridesAVariantDrawsAWarningWithTheRemedy() {
    assertThat(bench.load(WITH_BASELINE, "links.wlan=wifi-n").warnings())
        .singleElement()
        .asString()
        .contains("--set links.wlan=wifi-n", "'baseline'", "links.wlan.profile");
    assertThat(bench.load(WITH_BASELINE, "links.cellular=3g", "links.wlan=none").warnings())
        .isEmpty();
  }

  @Test
  void linkOfTodayUnderTheDefaultPowerModelDrawsAWarning() {
    assertThat(bench.load(Workbench.BASE, "links.cellular=lte").warnings())
        .singleElement()
        .asString()
        .contains("energy: lte-2021");
    assertThat(bench.load(Workbench.BASE, "devices.tourists.cellular={profile: 5g}").warnings())
        .singleElement()
        .asString()
        .contains("energy: 5g");
    assertThat(bench.load(Workbench.BASE, "links.cellular=lte", "energy=linear").warnings())
        .isEmpty();
  }

  @Test
  void starStandsForEveryGroupInOptionsAndSweeps() {
    Experiment experiment =
        bench.load(
            Workbench.BASE.replace("devices: {", "devices: {guide: {script: [wait: 1s]}, ")
                + "sweep: {devices.*.cache: [1MB, 3MB]}",
            "devices.*.connections=2");

    assertThat(experiment.trials())
        .flatExtracting(trial -> trial.scenario().devices())
        .extracting(group -> group.name() + " " + group.cache() + " " + group.connections())
        .containsExactly("guide 1MB 2", "tourists 1MB 2", "guide 3MB 2", "tourists 3MB 2");
    assertThat(ScenarioFile.reload(experiment.yaml(), Map.of()).trials())
        .extracting(trial -> trial.scenario().devices().stream().map(DeviceGroup::cache).toList())
        .isEqualTo(
            experiment.trials().stream()
                .map(trial -> trial.scenario().devices().stream().map(DeviceGroup::cache).toList())
                .toList());
  }
}
