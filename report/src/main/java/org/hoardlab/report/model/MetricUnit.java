package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * The unit of a {@link Metric}, and how its values are written for people.
 *
 * @param symbol as in "dBm"; empty for a plain number. The constants here are also scaled for
 *     display, as from bytes to MB.
 */
public record MetricUnit(@JsonValue String symbol) {
  public static final MetricUnit COUNT = new MetricUnit("count");

  /** Stored from 0 to 1, and shown in percent. */
  public static final MetricUnit SHARE = new MetricUnit("share");

  public static final MetricUnit MILLISECONDS = new MetricUnit("ms");
  public static final MetricUnit SECONDS = new MetricUnit("s");
  public static final MetricUnit BYTES = new MetricUnit("B");
  public static final MetricUnit JOULES = new MetricUnit("J");

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public MetricUnit {}

  /** A unit for display, which holds {@code size} of the stored unit. */
  public record DisplayUnit(String symbol, double size) {}

  /** The unit that suits figures of up to that magnitude. */
  public DisplayUnit displayUnitFor(double magnitude) {
    return switch (symbol) {
      case "count" -> new DisplayUnit("", 1);
      case "share" -> new DisplayUnit("%", 0.01);
      case "ms" -> magnitude < 10_000 ? new DisplayUnit("ms", 1) : new DisplayUnit("s", 1e3);

      case "B" -> thousands(magnitude, "B", "KB", "MB", "GB", "TB");
      case "J" -> thousands(magnitude, "J", "kJ", "MJ");
      default -> new DisplayUnit(symbol, 1);
    };
  }

  public String format(double value) {
    return format(new Estimate(value, 1, null));
  }

  /** As in "812 ± 14 ms". */
  public String format(Estimate estimate) {
    DisplayUnit display = displayUnitFor(Math.abs(estimate.mean()));
    double mean = estimate.mean() / display.size();
    int decimals = decimals(mean);
    String text = fixed(mean, decimals);
    Double margin = estimate.margin();
    if (margin != null && margin > 0) {
      // Rounded up, so that an interval never looks narrower than it is.
      text += " ± " + fixed(roundUp(margin / display.size(), decimals), decimals);
    } else if (equals(COUNT) && mean == Math.rint(mean)) {
      text = fixed(mean, 0);
    }
    return text + (equals(SHARE) || display.symbol().isEmpty() ? "" : " ") + display.symbol();
  }

  /** Enough for three significant digits. */
  private int decimals(double value) {
    if (equals(SHARE) || equals(COUNT)) {
      return Math.abs(value) < 1_000 ? 1 : 0;
    }
    return value == 0
        ? 0
        : Math.max(0, Math.min(4, 2 - (int) Math.floor(Math.log10(Math.abs(value)))));
  }

  private static double roundUp(double value, int decimals) {
    return new BigDecimal(value, new MathContext(9))
        .setScale(decimals, RoundingMode.UP)
        .doubleValue();
  }

  private static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  private static DisplayUnit thousands(double magnitude, String... symbols) {
    int step = 0;
    while (step < symbols.length - 1 && magnitude >= Math.pow(1_000, step + 1)) {
      step++;
    }
    return new DisplayUnit(symbols[step], Math.pow(1_000, step));
  }
}
