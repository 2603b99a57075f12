package org.hoardlab.run;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Detects a heap so full that nearly all time goes to garbage collection. A JVM may go on like that
 * for hours before it gives up.
 */
final class HeapWatch {
  private static final double MOST_COLLECTING = 0.9;
  private static final long LEAST_MILLIS = 2_000;

  /** One collection of a large heap may take long, and yet free much. */
  private static final int LEAST_COLLECTIONS = 6;

  /** The collectors that pause the program. Concurrent collectors are left out. */
  private final List<GarbageCollectorMXBean> pausing =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(it -> !it.getName().matches(".*(Cycles|Concurrent).*"))
          .toList();

  private long since = System.nanoTime();
  private long collections = sum(GarbageCollectorMXBean::getCollectionCount);
  private long collecting = sum(GarbageCollectorMXBean::getCollectionTime);

  /**
   * Whether garbage collection took nearly all the time since the last sample. Call this
   * periodically.
   */
  boolean isExhausted() {
    long millis = (System.nanoTime() - since) / 1_000_000;
    long count = sum(GarbageCollectorMXBean::getCollectionCount);
    if (millis < LEAST_MILLIS || count - collections < LEAST_COLLECTIONS) {
      return false;
    }
    long before = collecting;
    since = System.nanoTime();
    collections = count;
    collecting = sum(GarbageCollectorMXBean::getCollectionTime);
    return (double) (collecting - before) > MOST_COLLECTING * (double) millis;
  }

  private long sum(ToLongFunction<GarbageCollectorMXBean> figure) {
    return pausing.stream().mapToLong(figure).sum();
  }
}
