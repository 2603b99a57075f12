package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.Arrays;
import org.hoardlab.units.Bytes;

/**
 * The times, URLs and sizes of a log's views, in flat arrays so that a whole city's logs fit in
 * memory.
 */
final class Views {
  private static final int FIELDS = 2;

  /**
   * The nanosecond of a time takes 30 bits. The high bits are packed with the second, and the low
   * bits with the size.
   */
  private static final int HIGH_BITS = 24;

  private static final int LOW_BITS = 6;

  private String[] urls = {};

  /**
   * Two numbers for each view: its epoch second and its size, each with a part of the nanosecond in
   * its low bits.
   */
  private long[] numbers = {};

  private int count;

  void add(PageView view) {
    if (count == urls.length) {
      urls = Arrays.copyOf(urls, count + Math.max(16, count / 4));
      numbers = Arrays.copyOf(numbers, FIELDS * urls.length);
    }
    Instant time = view.time();
    urls[count] = view.url();
    numbers[FIELDS * count] = time.getEpochSecond() << HIGH_BITS | time.getNano() >> LOW_BITS;
    numbers[FIELDS * count + 1] =
        view.size().count() << LOW_BITS | lowest(LOW_BITS, time.getNano());
    count++;
  }

  int count() {
    return count;
  }

  Instant time(int view) {
    long first = numbers[FIELDS * view];
    return Instant.ofEpochSecond(
        first >> HIGH_BITS,
        lowest(HIGH_BITS, first) << LOW_BITS | lowest(LOW_BITS, numbers[FIELDS * view + 1]));
  }

  Visit visit(int view, double weight) {
    return new Visit(
        time(view), urls[view], new Bytes(numbers[FIELDS * view + 1] >>> LOW_BITS), weight);
  }

  private static long lowest(int bits, long number) {
    return number & ((1L << bits) - 1);
  }
}
