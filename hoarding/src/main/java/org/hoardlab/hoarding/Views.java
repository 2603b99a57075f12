package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.Arrays;
import org.hoardlab.units.Bytes;

/** The times, URLs and sizes of a log's views. Arrays keep those of a whole city small. */
final class Views {
  private static final int FIELDS = 3;

  private String[] urls = {};

  /** For each view: the second and the nanosecond of its time, and its size. */
  private long[] numbers = {};

  private int count;

  void add(PageView view) {
    if (count == urls.length) {
      urls = Arrays.copyOf(urls, Math.max(16, 2 * count));
      numbers = Arrays.copyOf(numbers, FIELDS * urls.length);
    }
    Instant time = view.time();
    urls[count] = view.url();
    numbers[FIELDS * count] = time.getEpochSecond();
    numbers[FIELDS * count + 1] = time.getNano();
    numbers[FIELDS * count + 2] = view.size().count();
    count++;
  }

  int count() {
    return count;
  }

  Instant time(int view) {
    return Instant.ofEpochSecond(numbers[FIELDS * view], numbers[FIELDS * view + 1]);
  }

  Visit visit(int view, double weight) {
    return new Visit(time(view), urls[view], new Bytes(numbers[FIELDS * view + 2]), weight);
  }
}
