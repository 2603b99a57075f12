package org.hoardlab.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.NodeStatus;
import org.junit.jupiter.api.Test;

class ClockSynchronizerTest {
  private static final long HOUR = Duration.ofHours(1).toNanos();

  private final List<Control> commands = new ArrayList<>();
  private final ScaledClock time = new ScaledClock(1);
  private final ClockSynchronizer synchronizer =
      new ClockSynchronizer(time, 2, command -> commands.add(command.build()));

  private static NodeStatus idle(long activity, long nextTimer) {
    return NodeStatus.newBuilder()
        .setIdle(true)
        .setActivity(activity)
        .setNextTimer(nextTimer)
        .build();
  }

  private void answer(int node, NodeStatus status) {
    synchronizer.status(node, status.toBuilder().setProbed(true).build());
  }

  private void bothFallIdle() {
    synchronizer.status(0, idle(5, 2 * HOUR));
    synchronizer.skipIfIdle();
    assertThat(commands).isEmpty();
    synchronizer.status(1, idle(9, HOUR));
    synchronizer.skipIfIdle();
  }

  private Stream<Control.KindCase> kinds() {
    return commands.stream().map(Control::getKindCase);
  }

  @Test
  void clocksJumpToTheEarliestTimerAndResumeOnlyWhenAllHave() {
    bothFallIdle();
    answer(0, idle(5, 2 * HOUR));
    answer(1, idle(9, HOUR));
    synchronizer.jumped(0);

    assertThat(kinds()).containsExactly(Control.KindCase.PROBE, Control.KindCase.JUMP);
    assertThat(commands.get(1).getJump()).isBetween(HOUR - 10_000_000, HOUR);
    synchronizer.jumped(1);
    assertThat(kinds()).endsWith(Control.KindCase.RESUME);
  }

  @Test
  void nodeThatWasBusySinceItsReportPreventsTheJump() {
    bothFallIdle();
    answer(0, idle(6, 2 * HOUR));
    answer(1, idle(9, HOUR));

    assertThat(kinds()).containsExactly(Control.KindCase.PROBE, Control.KindCase.RESUME);
  }

  @Test
  void clockDoesNotJumpBeforeTheShaperAllowsIt() {
    synchronizer.status(0, idle(1, 2 * HOUR));
    synchronizer.status(1, idle(1, 2 * HOUR).toBuilder().setEarliestJump(HOUR).build());
    synchronizer.skipIfIdle();

    assertThat(commands).isEmpty();
  }
}
