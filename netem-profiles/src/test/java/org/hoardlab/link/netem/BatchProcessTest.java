package org.hoardlab.link.netem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.hoardlab.link.NoAnswerException;
import org.hoardlab.testing.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BatchProcessTest {
  @TempDir Path folder;

  private BatchProcess start(String script) throws IOException {
    return new BatchProcess(
        StandIn.write(folder.resolve("tc"), script).toString(), Duration.ofMillis(300));
  }

  @ParameterizedTest
  @ValueSource(strings = {StandIn.SILENT, "sort", "while :; do echo busy; sleep 0.1; done"})
  void programThatGivesNoAnswerIsNamedThenAndLater(String script) throws IOException {
    try (BatchProcess batch = start(script)) {
      String message = "tc filter show' did not answer within 300ms";
      assertThatThrownBy(() -> batch.runUntil("show", List.of("filter show")))
          .isInstanceOf(NoAnswerException.class)
          .hasMessageEndingWith(message);
      assertThatThrownBy(() -> batch.runUntil("show", List.of("qdisc show")))
          .hasMessageEndingWith(message);
    }
  }

  @Test
  void programThatReadsNothingCannotBlockALongBatch() throws IOException {
    try (BatchProcess batch = start(StandIn.SILENT)) {
      assertThatThrownBy(() -> batch.runUntil("show", Collections.nCopies(100_000, "filter show")))
          .isInstanceOf(NoAnswerException.class);
    }
  }

  @Test
  void programThatNeverEndsMakesNetemUnavailableWithAFittingRemedy() throws IOException {
    try (BatchProcess batch = start("exec >&- 2>&-; " + StandIn.SILENT)) {
      assertThatThrownBy(() -> batch.runLast(List.of("link show")))
          .isInstanceOfSatisfying(
              NoAnswerException.class,
              silence ->
                  assertThat(NetemUnavailableException.from(silence))
                      .hasMessageContaining("link show' did not answer")
                      .hasMessageNotContaining("modprobe"));
    }
  }
}
