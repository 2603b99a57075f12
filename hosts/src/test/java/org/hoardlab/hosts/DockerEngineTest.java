package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DockerEngineTest {
  @ParameterizedTest
  @CsvSource({"1.12, 1.41, 1.41", "1.24, 1.50, 1.44", "1.44, 1.52, 1.44", "1.50, 1.60, 1.50"})
  void agreedVersionIsOneThatTheEngineTakes(String oldest, String newest, String agreed) {
    assertThat(DockerEngine.negotiate(oldest, newest).getVersion()).isEqualTo(agreed);
  }
}
