package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hoardlab.hoarding.Session;
import org.hoardlab.infostation.Learner;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.language.ScenarioFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
  private static final String TOWN =
      """
      format: 1
      name: town
      web: {generate: {pages: 100}}
      stations:
        gate: {at: [0, 0], range: 60m, area: 400m}
      hoarding: {warm-up: 3}
      devices:
        phone: {start: gate, script: [browse: 1min]}
      variants: {plain: {}, other: %s}
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {"{delivery: push}", "{hoarding: {selector: lfu}}", "{links: {cellular: lte}}"})
  void variantsThatDifferInNothingOfTheWarmUpShareItAndTheWeb(String change) {
    Experiment experiment = ScenarioFile.reload(TOWN.formatted(change), Map.of());
    Sources sources = new Sources(experiment);

    assertThat(taught(sources, 1))
        .isNotEmpty()
        .zipSatisfy(taught(sources, 0), (other, plain) -> assertThat(other).isSameAs(plain));
    assertThat(sources.web(scenario(sources, 1).web(), new Seed(1)))
        .isSameAs(sources.web(scenario(sources, 0).web(), new Seed(1)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{seed: 2}",
        "{web: {generate: {pages: 101}}}",
        "{browsing: {popularity: 2}}",
        "{hoarding: {warm-up: 4}}",
        "{hoarding: {sessions: {gamma: 9}}}",
        "{stations: {gate: {area: 10m}}}",
        "{stations: {hill: {at: [1, 0]}}}",
        "{zones: {square: {at: gate, radius: 1km}}}",
        "{devices: {phone: {profiles: {art: 1}}}}"
      })
  void variantWithAnotherWarmUpGetsTheOneThatItWouldHaveAlone(String change) {
    Experiment experiment = ScenarioFile.reload(TOWN.formatted(change), Map.of());
    Sources shared = new Sources(experiment);
    List<Session> plain = taught(shared, 0);

    assertThat(taught(shared, 1)).isNotEqualTo(plain).isEqualTo(taught(new Sources(experiment), 1));
  }

  private static Scenario scenario(Sources sources, int trial) {
    return sources.experiment().trials().get(trial).scenario();
  }

  private static List<Session> taught(Sources sources, int trial) {
    Scenario scenario = scenario(sources, trial);
    List<Session> taught = new ArrayList<>();
    new World(scenario, sources, PluginGuard.WITHOUT_DEADLINE)
        .teach(
            scenario.stations().get(0),
            new Learner() {
              @Override
              public void learn(List<Session> sessions) {
                taught.addAll(sessions);
              }

              @Override
              public void endEpoch() {}
            });
    return taught;
  }
}
