package org.hoardlab.prefetching;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.testing.PublicApi;
import org.junit.jupiter.api.Test;

class CompatibilityTest {
  /** The list was made from the release's jar by {@link PublicApi#main}, and never changes. */
  @Test
  void codeWrittenForTheFirstReleaseStillFits() throws IOException {
    List<String> release = Files.readAllLines(Path.of("src/test/resources/api-0.1.0.txt"));

    assertThat(release).isNotEmpty();
    assertThat(PublicApi.breaks(release, getClass().getClassLoader())).isEmpty();
  }
}
