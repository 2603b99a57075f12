package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs whose trials go to whatever nodes there are. */
class SharedRunsTest {
  private static final String SWEEP =
      """
      duration: 10min
      web: {generate: {pages: 200}}
      stations: {gate: {at: [0, 0], area: 200m}}
      hoarding: {warm-up: 20}
      devices: {crowd: {count: 10, move: {random-waypoint: {}}}}
      variants: {pull: {}, "=push, 'é'": {delivery: push}}
      repeat: 60
      """;

  @TempDir Path folder;

  private static Job node(Lab lab, String name, String... options) throws IOException {
    return lab.hoardlab(
        Stream.concat(
                Stream.of("node", "--join", "2552", "--threads", "1", "--name", name),
                Stream.of(options))
            .toArray());
  }

  private Map<Path, String> files(String under) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    for (Path file : TarWriter.filesOf(folder.resolve(under))) {
      contents.put(
          folder.resolve(under).relativize(file),
          UUID.nameUUIDFromBytes(Files.readAllBytes(file)).toString());
    }
    contents.remove(Path.of("timing.csv"));
    return contents;
  }

  @Test
  void sweepWithANodeKilledAndOneLateGivesOneHostsFilesAndThoseThatStayEmulateSideBySide()
      throws IOException {
    Files.writeString(folder.resolve("sweep.yaml"), SWEEP);
    try (Lab lab = new Lab(folder)) {
      Job shared =
          lab.hoardlab(
              "run",
              "sweep.yaml",
              "--backend",
              "sim",
              "--listen",
              "2552",
              "--threads",
              0,
              "--out",
              "shared",
              "--save-state",
              "shared-state");
      Job doomed = node(lab, "doomed");
      shared.runsUntil(
          "a trial to be done", () -> Files.exists(folder.resolve("shared/parts/1-result.json")));
      doomed.kill();
      Job steady = node(lab, "steady", "--stay");
      Job late = node(lab, "late, 'quoted'", "--stay");
      shared.succeeds();
      lab.hoardlab(
              "run",
              "sweep.yaml",
              "--backend",
              "sim",
              "--out",
              "alone",
              "--save-state",
              "alone-state")
          .succeeds();

      assertThat(shared.err()).contains("(doomed) is gone; its trials run again elsewhere");
      assertThat(files("shared")).hasSizeGreaterThan(8).isEqualTo(files("alone"));
      assertThat(files("shared-state")).hasSize(120).isEqualTo(files("alone-state"));
      assertThat(Files.readString(folder.resolve("shared/timing.csv")))
          .contains(",node", ",doomed")
          .containsAnyOf(",steady", "late, 'quoted'");

      Files.writeString(
          folder.resolve("page.yaml"),
          "web: {pages: {/a: 20KB}}\ndevices: {d: {script: [request: /a]}}\ncluster: {nodes: 1}\nrepeat: 1000");
      Job emulated =
          lab.hoardlab(
              "run",
              "page.yaml",
              "--backend",
              "cluster",
              "--shaper",
              "userspace",
              "--out",
              "emulated");
      emulated.says("2 trials now run side by side");
      long done = doneTrials();
      emulated.runsUntil("both to have run one", () -> doneTrials() > done + 3);
      emulated.pressCtrlC();
      emulated.endsWith(130);
      assertThat(Files.readString(folder.resolve("emulated/timing.csv")))
          .contains(",steady", "late, 'quoted'");
      assertThat(List.of(steady, late)).allMatch(Job::isRunning);
    }
  }

  private long doneTrials() {
    return Stream.ofNullable(folder.resolve("emulated/parts").toFile().list())
        .flatMap(Stream::of)
        .filter(name -> name.endsWith("result.json"))
        .count();
  }
}
