package org.hoardlab.run;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Computes each key's value once, and keeps it while the heap has room. Any thread may call it, and
 * blocks only on the key that it asks for.
 */
final class Memo<K, V> {
  private final Map<K, Slot<V>> slots = new ConcurrentHashMap<>();

  V get(K key, Supplier<V> make) {
    return slots.computeIfAbsent(key, unused -> new Slot<>()).get(make);
  }

  /**
   * The JVM clears soft references only once the heap is all but full. By then it collects garbage
   * so often that the {@link HeapWatch} would end a run that fits.
   */
  private static boolean heapHasRoom() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() / 2;
  }

  private static final class Slot<V> {
    private @Nullable Reference<V> kept;

    synchronized V get(Supplier<V> make) {
      V value = kept == null ? null : kept.get();
      if (value == null) {
        value = make.get();
        kept = heapHasRoom() ? new SoftReference<>(value) : new WeakReference<>(value);
      }
      return value;
    }
  }
}
