package org.hoardlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.testing.PublicApi;
import org.junit.jupiter.api.Test;

class CompatibilityTest {
  /**
   * The list holds the classes that the release's page on extending names, and the types that they
   * expose. {@link PublicApi#main} made it, less Protobuf's builders and parsers, and it never
   * changes.
   */
  @Test
  void codeWrittenForTheSecondReleaseStillFits() throws IOException {
    List<String> release = Files.readAllLines(Path.of("src/test/resources/api-0.2.0.txt"));

    assertThat(release).contains("org.hoardlab.sim.Simulation");
    assertThat(PublicApi.breaks(release, getClass().getClassLoader())).isEmpty();
  }
}
