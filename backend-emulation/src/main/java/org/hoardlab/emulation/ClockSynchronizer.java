package org.hoardlab.emulation;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoardlab.emulation.node.WallClock;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Mark;
import org.hoardlab.protocol.control.NodeStatus;

/**
 * Moves every node's clock over the stretches in which all agents are idle.
 *
 * <p>Nodes report when they fall idle. As reports can cross, a probe then holds their timers and
 * confirms that nothing has happened since. All clocks jump before any timer is let go, so no
 * transfer ever spans a jump. Nodes compare no wall clocks.
 */
final class ClockSynchronizer {
  /** A shorter pause is not worth three rounds of messages. */
  private static final Duration WORTH_SKIPPING = Duration.ofMillis(30);

  /** A jump lands this much early, for the time that it takes to let the timers go. */
  private static final Duration LEAD = Duration.ofMillis(4);

  /** The clocks begin this far before 0, and skip there once the agents have found each other. */
  private static final Duration SETTING_UP = Duration.ofMinutes(1);

  private enum Phase {
    RUNNING,
    PROBING,
    JUMPING
  }

  private final WallClock time;
  private final int nodes;
  private final Consumer<Control.Builder> toAll;
  private final Map<Integer, NodeStatus> idle = new HashMap<>();
  private final Set<Integer> answered = new HashSet<>();
  private Phase phase = Phase.RUNNING;
  private long phaseBegan;
  private boolean confirmed;

  ClockSynchronizer(WallClock time, int nodes, Consumer<Control.Builder> toAll) {
    this.time = time;
    this.nodes = nodes;
    this.toAll = toAll;
  }

  void start() {
    jump(-time.scaled(SETTING_UP));
  }

  void status(int node, NodeStatus status) {
    if (!status.getProbed()) {
      idle.put(node, status);
      confirmed = false;
    } else if (phase == Phase.PROBING) {
      NodeStatus before = idle.get(node);
      confirmed &=
          status.getIdle()
              && before != null
              && before.getActivity() == status.getActivity()
              && status.getSettledAt() <= time.now();
      if (answered.add(node) && answered.size() == nodes) {
        if (confirmed) {
          jump(nextTimer() - time.scaled(LEAD));
        } else {
          release();
        }
      }
    }
  }

  void jumped(int node) {
    if (phase == Phase.JUMPING && answered.add(node) && answered.size() == nodes) {
      release();
    }
  }

  /** Begins a jump if all nodes seem idle for long enough. */
  void skipIfIdle() {
    if (phase == Phase.RUNNING
        && idle.size() == nodes
        && nextTimer() != Long.MAX_VALUE
        && time.wallUntil(nextTimer()) > WORTH_SKIPPING.toNanos()
        && idle.values().stream().allMatch(status -> status.getSettledAt() <= time.now())) {
      confirmed = true;
      enter(Phase.PROBING, Control.newBuilder().setProbe(Mark.getDefaultInstance()));
    }
  }

  /** A node that has left a probe or a jump unanswered for that long, while all timers wait. */
  OptionalInt overdue(Duration limit) {
    return phase == Phase.RUNNING || System.nanoTime() - phaseBegan < limit.toNanos()
        ? OptionalInt.empty()
        : IntStream.range(0, nodes).filter(node -> !answered.contains(node)).findFirst();
  }

  /** Lets the timers go. Each node reports anew when it is idle. */
  void release() {
    idle.clear();
    enter(Phase.RUNNING, Control.newBuilder().setGo(Mark.getDefaultInstance()));
  }

  private void jump(long target) {
    time.set(target);
    enter(Phase.JUMPING, Control.newBuilder().setJump(target));
  }

  private void enter(Phase next, Control.Builder order) {
    phase = next;
    phaseBegan = System.nanoTime();
    answered.clear();
    toAll.accept(order);
  }

  private long nextTimer() {
    return idle.values().stream().mapToLong(NodeStatus::getNextTimer).min().orElseThrow();
  }
}
