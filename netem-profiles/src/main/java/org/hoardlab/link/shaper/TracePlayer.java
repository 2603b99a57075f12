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
import org.hoardlab.link.netem.LinkQueues;

/** Keeps the rates of netem links in step with their traces, on a thread of its own. */
final class TracePlayer {
  private static final long TICK = 5_000_000;

  private final Hop hop;
  private final ScenarioTime time;
  private final SocketLoop loop;
  private final Map<LinkQueues, BooleanSupplier> links = new ConcurrentHashMap<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile boolean closed;

  TracePlayer(Hop hop, ScenarioTime time, SocketLoop loop) {
    this.hop = hop;
    this.time = time;
    this.loop = loop;
  }

  /** Replays the link's traces while the link is in use. */
  void play(LinkQueues link, BooleanSupplier inUse) {
    links.put(link, inUse);
    if (!started.getAndSet(true)) {
      Thread thread = new Thread(this::run, "traces");
      thread.setDaemon(true);
      thread.start();
    }
  }

  void stop(LinkQueues link) {
    links.remove(link);
  }

  void close() {
    closed = true;
  }

  private void run() {
    try (DatagramChannel sink = DatagramChannel.open().bind(hop.near());
        DatagramChannel trigger = DatagramChannel.open().bind(hop.far())) {
      trigger.connect(hop.towardsNear(sink.socket().getLocalPort()));
      while (!closed) {
        long start = System.nanoTime();
        if (followTraces()) {
          trigger.write(ByteBuffer.allocate(1));
          loop.noteLagSince(start);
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
    for (Map.Entry<LinkQueues, BooleanSupplier> link : links.entrySet()) {
      changed |= link.getValue().getAsBoolean() && link.getKey().followTraces(time.now());
    }
    return changed;
  }
}
