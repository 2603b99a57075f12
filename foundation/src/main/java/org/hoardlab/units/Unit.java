package org.hoardlab.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A kind of quantity with the units it may be written in. Values are in the base unit. */
public final class Unit {
  /** In bytes. */
  public static final Unit SIZE =
      new Unit("size", "20KB", "B=1 KB=1e3 MB=1e6 GB=1e9 KiB=1024 MiB=1048576 GiB=1073741824");

  /** In bits per second. */
  public static final Unit RATE =
      new Unit("rate", "300kbit/s", "bit/s=1 kbit/s=1e3 Mbit/s=1e6 Gbit/s=1e9");

  /** In nanoseconds. */
  public static final Unit TIME = new Unit("duration", "30s", "ms=1e6 s=1e9 min=6e10 h=3.6e12");

  /** In metres. */
  public static final Unit LENGTH = new Unit("length", "60m", "m=1 km=1e3");

  /** In metres per second. */
  public static final Unit SPEED = new Unit("speed", "1.4m/s", "m/s=1 km/h=0.27777777777777777778");

  /** In watts. */
  public static final Unit POWER = new Unit("power", "0.5W", "W=1 mW=1e-3");

  /** As a fraction of one. */
  public static final Unit SHARE = new Unit("share", "70%", "%=0.01");

  private static final Pattern QUANTITY =
      Pattern.compile(
          "([-+]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?)\\h*(.*)");

  private final String kind;
  private final String example;
  private final Map<String, BigDecimal> factors = new LinkedHashMap<>();

  private Unit(String kind, String example, String table) {
    this.kind = kind;
    this.example = example;
    for (String entry : table.split(" ", -1)) {
      String[] parts = entry.split("=", -1);
      factors.put(parts[0], new BigDecimal(parts[1]));
    }
  }

  public static Bytes size(String text) {
    return new Bytes(SIZE.parseWhole(text));
  }

  public static Rate rate(String text) {
    return new Rate(RATE.parse(text));
  }

  public static Duration duration(String text) {
    return Duration.ofNanos(TIME.parseWhole(text));
  }

  /** The symbols of this kind's units. */
  public List<String> symbols() {
    return List.copyOf(factors.keySet());
  }

  /**
   * Reads a number and its unit, in any letter case.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public double parse(String text) {
    return exactly(text).doubleValue();
  }

  private BigDecimal exactly(String text) {
    Matcher quantity = QUANTITY.matcher(text.strip());
    if (!quantity.matches()) {
      throw refusal(text, "is not a " + kind);
    }
    BigDecimal number = new BigDecimal(quantity.group(1));
    String symbol = quantity.group(2);
    if (number.signum() < 0) {
      throw refusal(text, "is negative");
    }
    if (symbol.isEmpty()) {
      throw refusal(text, "has no unit");
    }
    if (symbol.startsWith(",")) {
      throw refusal(text, "has a comma, which could mark decimals or thousands");
    }
    if (factors.containsKey("B") && symbol.matches("[KMG]i?b")) {
      throw refusal(text, "could be bits or bytes");
    }
    for (Map.Entry<String, BigDecimal> unit : factors.entrySet()) {
      if (unit.getKey().equalsIgnoreCase(symbol)) {
        return number.multiply(unit.getValue());
      }
    }
    throw refusal(text, "has an unknown unit");
  }

  /** Writes a value so that {@link #parse} gives it back, in the unit that makes it shortest. */
  public String format(double value) {
    return format(BigDecimal.valueOf(value));
  }

  public String format(long value) {
    return format(BigDecimal.valueOf(value));
  }

  private String format(BigDecimal value) {
    return factors.entrySet().stream()
        .map(
            unit ->
                Map.entry(
                    value
                        .divide(unit.getValue(), MathContext.DECIMAL128)
                        .stripTrailingZeros()
                        .toPlainString(),
                    unit.getKey()))
        .min(Comparator.comparingInt(written -> written.getKey().length()))
        .map(written -> written.getKey() + written.getValue())
        .orElseThrow();
  }

  private long parseWhole(String text) {
    BigDecimal value = exactly(text);
    if (value.doubleValue() > Long.MAX_VALUE / 4.0) {
      throw refusal(text, "is too large");
    }
    return value.setScale(0, RoundingMode.HALF_UP).longValue();
  }

  private IllegalArgumentException refusal(String text, String cause) {
    return new IllegalArgumentException(
        "'%s' %s; write a %s like %s (units: %s)"
            .formatted(text, cause, kind, example, String.join(", ", factors.keySet())));
  }
}
