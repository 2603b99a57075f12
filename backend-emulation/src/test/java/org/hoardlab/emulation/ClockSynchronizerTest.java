package org.hoardlab.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.emulation.node.WallClock;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.NodeStatus;
import org.junit.jupiter.api.Test;

class ClockSynchronizerTest {
  private static final long HOUR = Duration.ofHours(1).toNanos();

  private final List<Control> orders = new ArrayList<>();
  private final WallClock time = new WallClock(1);
  private final ClockSynchronizer keeper =
      new ClockSynchronizer(time, 2, order -> orders.add(order.build()));

  private static NodeStatus idle(long activity, long nextTimer) {
    return NodeStatus.newBuilder()
        .setIdle(true)
        .setActivity(activity)
        .setNextTimer(nextTimer)
        .build();
  }

  private void answer(int node, NodeStatus status) {
    keeper.status(node, status.toBuilder().setProbed(true).build());
  }

  private void bothFallIdle() {
    keeper.status(0, idle(5, 2 * HOUR));
    keeper.skipIfIdle();
    assertThat(orders).isEmpty();
    keeper.status(1, idle(9, HOUR));
    keeper.skipIfIdle();
  }

  private Stream<Control.KindCase> kinds() {
    return orders.stream().map(Control::getKindCase);
  }

  @Test
  void clocksJumpToTheEarliestTimerAndGoOnlyWhenAllHave() {
    bothFallIdle();
    answer(0, idle(5, 2 * HOUR));
    answer(1, idle(9, HOUR));
    keeper.jumped(0);

    assertThat(kinds()).containsExactly(Control.KindCase.PROBE, Control.KindCase.JUMP);
    assertThat(orders.get(1).getJump()).isBetween(HOUR - 10_000_000, HOUR);
    keeper.jumped(1);
    assertThat(kinds()).endsWith(Control.KindCase.GO);
  }

  @Test
  void nodeThatWasBusySinceItsReportPreventsTheJump() {
    bothFallIdle();
    answer(0, idle(6, 2 * HOUR));
    answer(1, idle(9, HOUR));

    assertThat(kinds()).containsExactly(Control.KindCase.PROBE, Control.KindCase.GO);
  }

  @Test
  void clockRunsOnUntilTheKernelHasSettled() {
    keeper.status(0, idle(1, 2 * HOUR));
    keeper.status(1, idle(1, 2 * HOUR).toBuilder().setSettledAt(HOUR).build());
    keeper.skipIfIdle();

    assertThat(orders).isEmpty();
  }
}
