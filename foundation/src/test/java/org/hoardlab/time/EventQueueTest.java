package org.hoardlab.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;

class EventQueueTest {
  private static final long TICK = 10_000_000;

  @Property(tries = 100, seed = "1")
  void runsWhatIsNotCancelledByTimeAndThenInOrderOfCall(@ForAll long seed) {
    UniformRandomProvider random = new Seed(seed).stream();
    EventQueue queue = new EventQueue();
    List<Timer> timers = new ArrayList<>();
    Map<Integer, Long> expected = new TreeMap<>();
    List<Integer> ran = new ArrayList<>();
    for (int i = 0; i < 1_000; i++) {
      int id = i;
      long time = queue.now() + random.nextInt(-5, 200) * TICK;
      expected.put(id, Math.max(time, queue.now()));
      timers.add(queue.at(time, () -> ran.add(id)));
      int victim = Math.max(0, id - random.nextInt(30));
      timers.get(victim).cancel();
      if (!ran.contains(victim)) {
        expected.remove(victim);
      }
      queue.runUntil(queue.now() + random.nextInt(2) * TICK);
    }
    queue.run();
    assertThat(ran)
        .isNotEmpty()
        .isEqualTo(expected.keySet().stream().sorted(Comparator.comparing(expected::get)).toList());
    assertThat(queue.nextTime()).isEqualTo(Long.MAX_VALUE);
  }
}
