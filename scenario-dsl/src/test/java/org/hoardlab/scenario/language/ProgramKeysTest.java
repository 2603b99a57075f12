package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.model.Metric;
import org.hoardlab.scenario.Command;
import org.hoardlab.scenario.Expectation;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramKeysTest {
  @TempDir Path folder;

  private Experiment load(String yaml, String... sets) throws IOException {
    return ScenarioFile.load(
        Files.writeString(folder.resolve("s.yaml"), yaml), List.of(sets), OptionalLong.empty());
  }

  @Test
  void programsNeedNoWebOrDurationAndTheFilledFileMeansTheSame() throws IOException {
    Experiment experiment =
        load(
            """
            links: {congestion: BBR}
            servers: {db: {forward: 5432}, api: {run: "python3 api.py\\n# é: '"}}
            devices: {phone: {run: ./client}}
            expect: {energy_j.total: {below: 60}}
            """,
            "devices.phone.run=./other",
            "expect.energy_j.total.below=50");
    Scenario scenario = experiment.trials().get(0).scenario();

    assertThat(scenario.commands())
        .containsExactly(
            Map.entry("api", new Command("python3 api.py\n# é: '", folder)),
            Map.entry("phone", new Command("./other", folder)));
    assertThat(scenario.delivery().name()).isEqualTo("none");
    assertThat(scenario.devices().get(0).browses()).isFalse();
    assertThat(scenario.programs().congestion()).isEqualTo("bbr");
    assertThat(scenario.expect())
        .containsExactly(new Expectation(Metric.ENERGY, Expectation.Bound.BELOW, 50));
    Scenario again = ScenarioFile.reload(experiment.yaml(), Map.of()).trials().get(0).scenario();
    assertThat(List.of(again.commands(), again.programs(), again.expect()))
        .isEqualTo(List.of(scenario.commands(), scenario.programs(), scenario.expect()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
servers: {api: {}}                      | x      | s.yaml:1: servers.api: serves nothing
servers: {a b: {run: x}}                | x      | is not a host name
servers: {localhost: {run: x}}          | x      | another host has this name
servers: {phone: {run: x}}              | x      | a device group has this name
servers: {api: {forward: 70000}}        | x      | servers.api.forward
servers: {api: {forward: 1, startup: 1s}} | x    | does nothing without run
delivery: pull                          | x      | devices ask for pages
expect: {energy.total: {below: 1}}      | x      | energy_j.total
expect: {failed: {}}                    | x      | give below, above, at-most or at-least
expect: {failed: {below: 1J}}           | x      | expect.failed.below
seed: 1                                 | " "    | s.yaml:2: devices.phone.run.command: is empty
servers: {api: {run: x}}                |        | unless a device runs a program
internet: true                          |        | unless a device runs a program
""")
  void faultIsNamedWithItsPlace(String line, String command, String message) {
    String device = command == null ? "script: [wait: 1s]" : "run: " + command;

    assertThatThrownBy(() -> load(line + "\ndevices: {phone: {" + device + "}}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
