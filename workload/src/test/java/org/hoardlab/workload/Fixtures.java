package org.hoardlab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Files and statistics for the tests of this module. */
public final class Fixtures {
  private Fixtures() {}

  /** A public data file; the test is skipped without the {@code hoardlab.data} property. */
  public static Path data(String name) {
    String folder = System.getProperty("hoardlab.data", "");
    assumeTrue(!folder.isEmpty(), "hoardlab.data is not set");
    return Path.of(folder, name);
  }

  public static Path save(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double shareAbove(double[] sample, double value) {
    return Arrays.stream(sample).filter(x -> x > value).count() / (double) sample.length;
  }

  /** Asserts that a share lies within four standard errors of a chance. */
  public static void assertChance(double share, double chance, int draws) {
    assertThat(share)
        .isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / draws) + 1e-12));
  }

  /**
   * Holds a sample against a double Pareto distribution cut off at {@code max}, along its range.
   */
  public static void assertDoublePareto(
      double[] sample, double below, double above, double min, double knee, double max) {
    DoubleUnaryOperator beyond =
        x -> Math.pow(Math.min(x, knee) / min, -below) * Math.pow(Math.max(x, knee) / knee, -above);
    double cut = beyond.applyAsDouble(max);
    for (double x = 2 * min; x < max; x *= 2) {
      assertChance(
          shareAbove(sample, Math.nextDown(x)),
          (beyond.applyAsDouble(x) - cut) / (1 - cut),
          sample.length);
    }
    assertThat(Arrays.stream(sample).min().orElseThrow()).isGreaterThanOrEqualTo(min);
    assertThat(shareAbove(sample, max)).isZero();
  }

  /** Holds a sample of ranks from 1 against a Zipf distribution, along its range. */
  public static void assertZipf(double[] sample, double exponent, int ranks) {
    double[] weights =
        IntStream.rangeClosed(1, ranks).mapToDouble(rank -> Math.pow(rank, -exponent)).toArray();
    for (int rank = 1; rank <= ranks; rank *= 2) {
      assertChance(
          shareAbove(sample, rank),
          Arrays.stream(weights, rank, ranks).sum() / Arrays.stream(weights).sum(),
          sample.length);
    }
  }
}
