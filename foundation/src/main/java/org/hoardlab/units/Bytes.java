package org.hoardlab.units;

/** An amount of data. */
public record Bytes(long count) implements Comparable<Bytes> {
  public static final Bytes ZERO = new Bytes(0);

  public Bytes {
    if (count < 0) {
      throw new IllegalArgumentException("a size cannot be negative");
    }
  }

  public static Bytes kilo(long count) {
    return new Bytes(count * 1_000);
  }

  public static Bytes mega(long count) {
    return new Bytes(count * 1_000_000);
  }

  @Override
  public int compareTo(Bytes other) {
    return Long.compare(count, other.count);
  }

  @Override
  public String toString() {
    return Unit.SIZE.format(count);
  }
}
