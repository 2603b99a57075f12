package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.hoardlab.scenario.language.Workbench.BASE;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.plugin.Choice;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Trial;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.web.ListedWeb;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialsTest {
  private static final String GRID =
      BASE
          + """
          seed: 7
          variants: {pull: {delivery: pull}, push: {delivery: push, devices: {tourists: {cache: 1MB}}}}
          sweep: {devices.tourists.count: [1, 4], links.cellular: [umts, lte]}
          repeat: 3
          """;

  private Workbench bench;

  @BeforeEach
  void openFolder(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void withoutVariantsThereIsOneNamedDefault() {
    assertThat(bench.load(BASE).trials())
        .extracting(Trial::variant, Trial::sweep, Trial::repeat)
        .containsExactly(tuple("default", Map.of(), 0));
  }

  @Test
  void aVariantsDottedKeysApplyFromTheOutsideInWhateverTheirOrder() {
    List<Trial> trials =
        bench
            .load(
                BASE
                    + """
                variants:
                  a: {links.cellular: lte, links.cellular.loss: 10%}
                  b: {links.cellular.loss: 10%, links.cellular: lte}
                """)
            .trials();

    assertThat(trials.get(1).scenario()).isEqualTo(trials.get(0).scenario());
    assertThat(trials.get(1).scenario().links().cellular().orElseThrow().loss()).isEqualTo(0.1);
  }

  @Test
  void trialsGoByVariantThenSweepThenRepeat() {
    List<Trial> trials = bench.load(GRID, "repeat=2").trials();

    assertThat(trials.stream().map(it -> it.variant() + it.sweep().values() + it.repeat()))
        .hasSize(16)
        .startsWith(
            "pull[1, umts]0", "pull[1, umts]1", "pull[1, lte]0", "pull[1, lte]1", "pull[4, umts]0")
        .endsWith("push[4, lte]1");
    Scenario last = trials.get(15).scenario();
    assertThat(last.delivery()).isEqualTo(Choice.of("push"));
    assertThat(last.devices().get(0))
        .returns(4, DeviceGroup::size)
        .returns(Bytes.mega(1), DeviceGroup::cache)
        .returns(LinkProfiles.named("lte"), DeviceGroup::cellular);
  }

  @Test
  void eachRepeatHasOneSeedOfItsOwnAndTheFirstKeepsTheScenarios() {
    List<Trial> trials = bench.load(GRID).trials();

    assertThat(trials.stream().map(it -> it.scenario().seed()).distinct())
        .hasSize(3)
        .startsWith(7L);
    assertThat(trials)
        .allMatch(it -> it.scenario().seed() == trials.get(it.repeat()).scenario().seed());
  }

  @Test
  void theSeedOptionReplacesTheSeed() {
    Experiment experiment =
        ScenarioFile.load(bench.write("a.yaml", GRID), List.of(), OptionalLong.of(-9));

    assertThat(experiment.seed()).isEqualTo(-9);
    assertThat(experiment.yaml()).contains("seed: -9");
  }

  @Test
  void anOptionHoldsInEveryVariantAndPinsASweptKey() {
    List<Trial> trials =
        bench.load(GRID, "devices.tourists.cache=3MB", "devices.tourists.count=9").trials();

    assertThat(trials)
        .hasSize(12)
        .allMatch(it -> it.sweep().keySet().equals(Set.of("links.cellular")));
    assertThat(trials.stream().map(it -> it.scenario().devices().get(0)))
        .allMatch(it -> it.size() == 9 && it.cache().equals(Bytes.mega(3)));
  }

  @Test
  void anOptionCanChangeASweepOrAVariant() {
    Experiment experiment =
        bench.load(GRID, "sweep.links.cellular=[2g]", "variants.push.delivery=hybrid", "repeat=1");

    assertThat(experiment.trials().get(3))
        .returns(Map.of("devices.tourists.count", "4", "links.cellular", "2g"), Trial::sweep)
        .returns(Choice.of("hybrid"), it -> it.scenario().delivery());
  }

  @Test
  void dottedKeysReachIntoListsAndNamesWithDots() {
    Scenario scenario =
        bench.with(
            "devices.tourists.script[0].wait=5s",
            "web.pages./menu.html.size=1KB",
            "web.pages./a.html=2KB");

    assertThat(scenario.devices().get(0).script()).startsWith(new Step.Wait(Duration.ofSeconds(5)));
    assertThat(((WebSource.Pages) scenario.web()).pages())
        .endsWith(
            new ListedWeb.Listing("/menu.html", Bytes.kilo(1), 4),
            new ListedWeb.Listing("/a.html", Bytes.kilo(2), 0));
  }

  @Test
  void aVariantAddsFieldsToANamedProfileButReplacesAMixOrAMethod() {
    Scenario scenario =
        bench
            .load(
                BASE.replace("count: 2", "profiles: {art: 1}")
                    + """
                    links: {cellular: lte}
                    prefetch: {method: markov, window: 2}
                    variants:
                      a: {links: {cellular: {loss: 1%}}, prefetch: {method: acme}, devices: {tourists: {profiles: {food: 1}}}}
                    """)
            .trials()
            .get(0)
            .scenario();

    assertThat(scenario.links().cellular().orElseThrow())
        .returns(Rate.kbits(12_000), LinkProfile::down)
        .returns(0.01, LinkProfile::loss);
    assertThat(scenario.prefetch().orElseThrow().method()).isEqualTo("acme");
    assertThat(scenario.devices().get(0).profiles()).contains(ProfileMix.of("food"));
  }
}
