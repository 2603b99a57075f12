package org.hoardlab.emulation;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Empty;
import org.hoardlab.protocol.control.NodeStatus;

/**
 * Advances every node's clock past the periods in which all agents are idle.
 *
 * <p>Nodes report when they fall idle. A report may be out of date when it arrives, so a probe then
 * pauses each node's timers and confirms that nothing has happened since. All clocks jump before
 * any timer is resumed, so no transfer ever spans a jump. The nodes' wall clocks need not be
 * synchronized.
 */
final class ClockSynchronizer {
  /** Skipping a shorter idle period is not worth three rounds of messages. */
  private static final Duration WORTH_SKIPPING = Duration.ofMillis(30);

  /** A jump ends this long before the next timer, which leaves time to resume the timers. */
  private static final Duration LEAD = Duration.ofMillis(4);

  /**
   * The clocks start this long before time 0, and jump to 0 once the agents have found each other.
   */
  private static final Duration SETTING_UP = Duration.ofMinutes(1);

  private enum State {
    RUNNING,
    PROBING,
    JUMPING
  }

  private final ScaledClock time;
  private final int nodes;
  private final Consumer<Control.Builder> toAll;
  private final Map<Integer, NodeStatus> idle = new HashMap<>();
  private final Set<Integer> answered = new HashSet<>();
  private State state = State.RUNNING;
  private long stateBegan;
  private boolean confirmed;

  ClockSynchronizer(ScaledClock time, int nodes, Consumer<Control.Builder> toAll) {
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
    } else if (state == State.PROBING) {
      NodeStatus before = idle.get(node);
      confirmed &=
          status.getIdle()
              && before != null
              && before.getActivity() == status.getActivity()
              && status.getEarliestJump() <= time.now();
      if (answered.add(node) && answered.size() == nodes) {
        if (confirmed) {
          jump(nextTimer() - time.scaled(LEAD));
        } else {
          resume();
        }
      }
    }
  }

  void jumped(int node) {
    if (state == State.JUMPING && answered.add(node) && answered.size() == nodes) {
      resume();
    }
  }

  /** Begins a jump if all nodes seem idle for long enough. */
  void skipIfIdle() {
    if (state == State.RUNNING
        && idle.size() == nodes
        && nextTimer() != Long.MAX_VALUE
        && time.wallUntil(nextTimer()) > WORTH_SKIPPING.toNanos()
        && idle.values().stream().allMatch(status -> status.getEarliestJump() <= time.now())) {
      confirmed = true;
      enter(State.PROBING, Control.newBuilder().setProbe(Empty.getDefaultInstance()));
    }
  }

  /**
   * A node that has not answered a probe or a jump within the limit. All timers are paused until
   * that node answers.
   */
  OptionalInt overdue(Duration limit) {
    return state == State.RUNNING || System.nanoTime() - stateBegan < limit.toNanos()
        ? OptionalInt.empty()
        : IntStream.range(0, nodes).filter(node -> !answered.contains(node)).findFirst();
  }

  /** Resumes the timers. Each node reports anew when it is idle. */
  void resume() {
    idle.clear();
    enter(State.RUNNING, Control.newBuilder().setResume(Empty.getDefaultInstance()));
  }

  private void jump(long target) {
    time.set(target);
    enter(State.JUMPING, Control.newBuilder().setJump(target));
  }

  private void enter(State next, Control.Builder command) {
    state = next;
    stateBegan = System.nanoTime();
    answered.clear();
    toAll.accept(command);
  }

  private long nextTimer() {
    return idle.values().stream().mapToLong(NodeStatus::getNextTimer).min().orElseThrow();
  }
}
