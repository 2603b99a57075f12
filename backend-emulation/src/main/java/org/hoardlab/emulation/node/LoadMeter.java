package org.hoardlab.emulation.node;

import java.time.Duration;
import java.util.Optional;

/** Measures the CPU utilization of this process and an optional child process. */
final class LoadMeter {
  private final int cores;
  private long lastTime = System.nanoTime();
  private long lastUse = use();

  LoadMeter(int cores) {
    this.cores = Math.max(1, cores);
  }

  /** The CPU utilization since the last call, as a fraction of the node's cores. */
  double busy(Optional<ProcessHandle> child) {
    long time = System.nanoTime();
    long used = use() + child.map(LoadMeter::use).orElse(0L);
    double share =
        (double) Math.max(0, used - lastUse) / (double) Math.max(1, time - lastTime) / cores;
    lastTime = time;
    lastUse = used;
    return share;
  }

  private static long use() {
    return use(ProcessHandle.current());
  }

  private static long use(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
