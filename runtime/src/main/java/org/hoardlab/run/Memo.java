package org.hoardlab.run;

import java.lang.ref.SoftReference;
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

  private static final class Slot<V> {
    private @Nullable SoftReference<V> kept;

    synchronized V get(Supplier<V> make) {
      V value = kept == null ? null : kept.get();
      if (value == null) {
        value = make.get();
        kept = new SoftReference<>(value);
      }
      return value;
    }
  }
}
