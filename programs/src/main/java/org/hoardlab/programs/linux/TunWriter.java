package org.hoardlab.programs.linux;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.packet.Packet;

/**
 * Writes packets to TUN devices, in order, on a thread of its own. The kernel runs its TCP within
 * each write, which takes as long as all other processing of the packet. The loop writes bare
 * acknowledgements itself, so that they do not wait behind the data of the other direction.
 */
public final class TunWriter implements Closeable {
  /** Waking the thread for each packet would cost more than the write. */
  private static final int BATCH = 16;

  private record Write(Tun tun, Packet packet, long due) {}

  private final SocketLoop loop;
  private final ScenarioTime time;
  private final BlockingQueue<List<Write>> batches = new LinkedBlockingQueue<>();
  private List<Write> batch = new ArrayList<>();
  private final Thread thread = Threads.daemon("hoardlab-tun", this::run);

  /** The delay in writing each packet is recorded as the loop's lag. */
  public TunWriter(SocketLoop loop, ScenarioTime time) {
    this.time = time;
    this.loop = loop;
    thread.start();
  }

  /** Takes a packet on the loop's thread. The packet is due at the loop's present time. */
  public void write(Tun tun, Packet packet) {
    if (!packet.isData() && tun.waiting.get() == 0) {
      tun.write(packet);
      loop.noteLag();
      return;
    }
    tun.waiting.incrementAndGet();
    if (batch.isEmpty()) {
      loop.defer(this::flush);
    }
    batch.add(new Write(tun, packet, loop.clock().now()));
    if (batch.size() == BATCH) {
      flush();
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void flush() {
    if (!batch.isEmpty()) {
      batches.add(batch);
      batch = new ArrayList<>();
    }
  }

  private void run() {
    try {
      while (true) {
        for (Write write : batches.take()) {
          write.tun.write(write.packet);
          write.tun.waiting.decrementAndGet();
          loop.noteLag(time.now() - write.due);
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }
}
