package org.hoardlab.emulation.node.agent;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.hoardlab.protocol.control.NodeStatus;
import org.hoardlab.time.EventQueue;
import org.hoardlab.time.Timer;

/**
 * A node's timers, and its count of tasks and transfers in progress. The orchestrator skips time
 * only while that count is zero on every node. This class is thread-safe.
 */
public final class NodeClock implements AutoCloseable {
  private final ScaledClock time;
  private final Consumer<NodeStatus.Builder> reports;
  private final EventQueue timers = new EventQueue();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private long underWay;
  private long activity;
  private boolean paused = true;
  private boolean closed;

  /**
   * Begins with its timers paused, until {@link #resume}.
   *
   * @param reports gets the node's status whenever the node becomes idle or is probed
   */
  public NodeClock(ScaledClock time, Consumer<NodeStatus.Builder> reports) {
    this.time = time;
    this.reports = reports;
    // The jump that ends the set-up must stop at time 0, when a browser or a program may start to
    // send.
    timers.at(0, this::reportIfIdle);
    Thread thread = new Thread(this::fireTimers, "hoardlab-timers");
    thread.setDaemon(true);
    thread.start();
  }

  public ScaledClock time() {
    return time;
  }

  /** The action runs on the timer thread, and must only pass work to another thread. */
  Timer at(long due, Runnable action) {
    lock.lock();
    try {
      if (due < timers.nextTime()) {
        changed.signal();
      }
      Timer timer = timers.at(due, action);
      return () -> locked(timer::cancel);
    } finally {
      lock.unlock();
    }
  }

  /** Counts a task or transfer as in progress, until the matching {@link #end}. */
  void begin() {
    locked(
        () -> {
          underWay++;
          activity++;
        });
  }

  void end() {
    locked(
        () -> {
          if (--underWay == 0) {
            reportIfIdle();
          }
        });
  }

  /** Pauses the timers, so that an idle node stays idle, and reports its status. */
  public void probe() {
    locked(
        () -> {
          paused = true;
          reports.accept(status().setProbed(true));
        });
  }

  public void resume() {
    locked(
        () -> {
          paused = false;
          changed.signal();
          reportIfIdle();
        });
  }

  @Override
  public void close() {
    locked(
        () -> {
          closed = true;
          changed.signal();
        });
  }

  private void reportIfIdle() {
    if (underWay == 0 && !paused && !closed) {
      reports.accept(status());
    }
  }

  private NodeStatus.Builder status() {
    return NodeStatus.newBuilder()
        .setIdle(underWay == 0)
        .setActivity(activity)
        .setNextTimer(timers.nextTime());
  }

  private void fireTimers() {
    lock.lock();
    try {
      while (!closed) {
        long wait = paused ? Long.MAX_VALUE : time.wallUntil(timers.nextTime());
        if (wait > 0) {
          changed.awaitNanos(wait);
        } else {
          timers.step();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      lock.unlock();
    }
  }

  private void locked(Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }
}
