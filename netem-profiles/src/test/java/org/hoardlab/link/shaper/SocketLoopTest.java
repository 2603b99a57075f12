package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SocketLoopTest {
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void threadThatIsStuckIsNamedToThoseWhoWaitForIt() {
    SocketLoop loop = new SocketLoop(ScenarioTime.steady(1), Duration.ofMillis(200));
    CompletableFuture<Void> released = new CompletableFuture<>();
    loop.execute(released::join);
    try {
      String message = "the shaper's thread did not answer within 200ms";
      assertThatThrownBy(() -> loop.call(() -> 1)).hasMessage(message);
      assertThatThrownBy(loop::close).hasMessage(message);
    } finally {
      released.complete(null);
    }
  }
}
