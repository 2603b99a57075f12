package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.hoardlab.scenario.Experiment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleScenariosTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "benchmarks/scenarios/city",
        "examples/crowd",
        "examples/neighbours",
        "examples/shaped-link",
        "examples/town-tour"
      })
  void loadsAndItsFilledInFileLoadsToTheSame(String name) {
    Path file = Path.of("..", name + ".yaml");

    Experiment experiment = ScenarioFile.load(file);

    assertThat(name).endsWith(experiment.name());
    assertThat(ScenarioFile.reload(experiment.yaml(), Map.of())).isEqualTo(experiment);
  }
}
