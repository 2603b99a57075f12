package org.hoardlab.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The root of a family of random streams. Each owner derives its own by name, so that adding one
 * owner changes no other's numbers.
 */
public record Seed(long value) {
  /** The seed of a named part of this seed's owner. */
  public Seed derive(String name) {
    long hash = mix(value);
    for (int i = 0; i < name.length(); i++) {
      hash = mix(hash + name.charAt(i));
    }
    return new Seed(hash);
  }

  /** The seed of a numbered part of this seed's owner. */
  public Seed derive(long number) {
    return new Seed(mix(mix(value) + number));
  }

  /** A new stream; the same seed always gives the same one. */
  public UniformRandomProvider stream() {
    return RandomSource.XO_RO_SHI_RO_128_PP.create(new long[] {mix(value), mix(mix(value))});
  }

  /** One step of SplitMix64. */
  private static long mix(long state) {
    long z = state + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
