package org.hoardlab.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import org.hoardlab.report.model.Metric;

/** A bound that a result figure must keep. The limit is in the figure's own unit. */
public record Expectation(Metric figure, Bound bound, double limit) {
  /** How the figure must compare with the limit. */
  public enum Bound {
    BELOW,
    ABOVE,
    AT_MOST,
    AT_LEAST;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Says how the figure misses its bound, if it does. A figure without a value misses it. */
  public Optional<String> violation(Optional<Double> value) {
    return value.filter(this::holdsFor).isPresent()
        ? Optional.empty()
        : Optional.of(
            "%s %s, but must be %s %s"
                .formatted(
                    figure.path(),
                    value.map(it -> "is " + text(it)).orElse("has no value"),
                    bound,
                    text(limit)));
  }

  private boolean holdsFor(double value) {
    return switch (bound) {
      case BELOW -> value < limit;
      case ABOVE -> value > limit;
      case AT_MOST -> value <= limit;
      case AT_LEAST -> value >= limit;
    };
  }

  private static String text(double number) {
    return new BigDecimal(number, new MathContext(9)).stripTrailingZeros().toPlainString();
  }
}
