package org.hoardlab.scenario.language;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.hoardlab.input.BadInputException;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;

/** A folder in which tests write and load scenarios. */
record Workbench(Path folder) {
  /** Valid, and six lines long. */
  static final String BASE =
      """
      duration: 1h
      web: {pages: {/map: 20KB, /menu.html: {size: 60KB, embedded: 4}}}
      stations:
        market: {at: [0, 0], range: 60m, area: 500m}
        castle: {at: [800, 0], range: 60m, area: 500m}
      devices: {tourists: {count: 2, script: [{wait: 30s}, {request: /map}]}}
      """;

  Path write(String name, String text) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Experiment load(String yaml, String... sets) {
    return ScenarioFile.load(write("town.yaml", yaml), List.of(sets), OptionalLong.empty());
  }

  /** The first trial of {@link #BASE} under these options. */
  Scenario with(String... sets) {
    return load(BASE, sets).trials().get(0).scenario();
  }

  /** As the user sees them, but without the folder. */
  List<String> problems(String yaml, String... sets) {
    try {
      load(yaml, sets);
      return List.of();
    } catch (BadInputException e) {
      return e.problems().stream().map(it -> it.toString().replace(folder + "/", "")).toList();
    }
  }
}
