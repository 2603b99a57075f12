package org.hoardlab.link.shaper;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.hoardlab.link.netem.Hop;
import org.hoardlab.link.netem.Lane;

/** Keeps the rates of netem links in step with their traces, on a thread of its own. */
final class TracePlayer {
  private static final long TICK = 5_000_000;

  private final Hop hop;
  private final ScenarioTime time;
  private final SocketLoop loop;
  private final Map<Lane, BooleanSupplier> lanes = new ConcurrentHashMap<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile boolean closed;

  TracePlayer(Hop hop, ScenarioTime time, SocketLoop loop) {
    this.hop = hop;
    this.time = time;
    this.loop = loop;
  }

  /** Follows the lane's traces whenever it is in use. */
  void play(Lane lane, BooleanSupplier inUse) {
    lanes.put(lane, inUse);
    if (!started.getAndSet(true)) {
      Thread thread = new Thread(this::run, "traces");
      thread.setDaemon(true);
      thread.start();
    }
  }

  void stop(Lane lane) {
    lanes.remove(lane);
  }

  void close() {
    closed = true;
  }

  private void run() {
    try (DatagramChannel sink = DatagramChannel.open().bind(hop.near());
        DatagramChannel nudge = DatagramChannel.open().bind(hop.far())) {
      nudge.connect(hop.towardsNear(sink.socket().getLocalPort()));
      while (!closed) {
        long start = System.nanoTime();
        if (followTraces()) {
          nudge.write(ByteBuffer.allocate(1));
          loop.noteLag((long) ((System.nanoTime() - start) * time.speed()));
        }
        LockSupport.parkNanos((long) (TICK / time.speed()));
      }
    } catch (IOException e) {
      if (!closed) {
        loop.fail("a trace could not be replayed", e);
      }
    }
  }

  private boolean followTraces() throws IOException {
    boolean changed = false;
    for (Map.Entry<Lane, BooleanSupplier> lane : lanes.entrySet()) {
      changed |= lane.getValue().getAsBoolean() && lane.getKey().followTraces(time.now());
    }
    return changed;
  }
}
