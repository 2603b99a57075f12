package org.hoardlab.units;

/** The speed of a link. */
public record Rate(double bitsPerSecond) {
  public Rate {
    if (!(bitsPerSecond > 0)) {
      throw new IllegalArgumentException("a rate must be above zero");
    }
  }

  public static Rate kbits(double perSecond) {
    return new Rate(perSecond * 1_000);
  }

  /** How long that many bytes occupy the link. */
  public long nanosFor(long bytes) {
    return Math.round(bytes * 8e9 / bitsPerSecond);
  }

  @Override
  public String toString() {
    return Unit.RATE.format(bitsPerSecond);
  }
}
