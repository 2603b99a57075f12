package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.hoardlab.scenario.Experiment;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIfSystemProperty(named = "hoardlab.data", matches = ".+")
class SharedScenariosTest {
  @ParameterizedTest
  @ValueSource(strings = {"city", "crowd", "epa", "neighbours", "shaped-link"})
  void loadsAndItsFilledInFileLoadsToTheSame(String name) {
    Path file = Path.of(System.getProperty("hoardlab.data"), "..", "scenarios", name + ".yaml");

    Experiment experiment = ScenarioFile.load(file);

    assertThat(experiment.name()).isEqualTo(name);
    assertThat(ScenarioFile.reload(experiment.yaml(), Map.of())).isEqualTo(experiment);
  }
}
