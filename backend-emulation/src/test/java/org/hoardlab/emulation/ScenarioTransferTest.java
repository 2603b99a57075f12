package org.hoardlab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.ScenarioData;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTransferTest {
  private static final Prepare FIRST_TRIAL = Prepare.getDefaultInstance();

  @TempDir Path folder;
  private Path site;
  private ScenarioReceiver receiver;

  @BeforeEach
  void setUp() throws IOException {
    site = Files.createDirectories(folder.resolve("my site"));
    Files.writeString(site.resolve("index.html"), "<a href='films/long film.bin'>film</a>");
    receiver = new ScenarioReceiver(folder.resolve("node"), false);
  }

  @Test
  void nodeGetsTheSiteWholeButNothingThatIsHiddenOrOutsideIt() throws IOException {
    byte[] film = new byte[2 << 20];
    new Random(1).nextBytes(film);
    Files.write(Files.createDirectory(site.resolve("films")).resolve("long film.bin"), film);
    Files.createFile(site.resolve("empty.txt"));
    Files.writeString(Files.createDirectory(site.resolve(".git")).resolve("config"), "private");
    Files.createSymbolicLink(
        site.resolve("outside.txt"), Files.writeString(folder.resolve("notes.txt"), "private"));

    ScenarioSender sender = new ScenarioSender(experiment(), false);
    Stream.generate(sender::next)
        .takeWhile(Optional::isPresent)
        .forEach(data -> receiver.take(data.orElseThrow()));
    Files.move(site, folder.resolve("gone"));

    assertThat(
            receiver
                .of(FIRST_TRIAL, PluginGuard.WITHOUT_DEADLINE)
                .web()
                .resource("/films/long%20film.bin")
                .orElseThrow()
                .bytes())
        .isEqualTo(film);
    try (Stream<Path> files = Files.walk(folder.resolve("node"))) {
      assertThat(files.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("index.html", "long film.bin", "empty.txt");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "../escaped", "", ".", "a/b"})
  void pathThatIsNotAPlainNameIsRefused(String name) {
    receiver.take(
        ScenarioData.newBuilder()
            .setPart(ScenarioData.Part.newBuilder().addPath(name).addPath("escaped"))
            .build());

    assertThatThrownBy(() -> receiver.of(FIRST_TRIAL, PluginGuard.WITHOUT_DEADLINE))
        .hasMessageContaining("is not the name of a file");
    assertThat(folder.resolve("escaped")).doesNotExist();
  }

  @Test
  void scenarioCannotServeTheNodesOwnFiles() throws IOException {
    receiver.take(
        ScenarioData.newBuilder()
            .setManifest(ScenarioData.Manifest.newBuilder().setYaml(experiment().yaml()))
            .build());

    assertThatThrownBy(() -> receiver.of(FIRST_TRIAL, PluginGuard.WITHOUT_DEADLINE))
        .hasMessageContaining("did not come with it");
  }

  private Experiment experiment() throws IOException {
    return ScenarioFile.load(
        Files.writeString(
            folder.resolve("scenario.yaml"),
            """
        format: 1
        web: {site: my site}
        devices:
          phone: {start: [0, 0], script: [wait: 1s]}
        """));
  }
}
