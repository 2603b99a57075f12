package org.hoardlab.plugin;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hoardlab.geometry.Area;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.units.Rate;
import org.hoardlab.units.Unit;

/**
 * What a setting holds, and how that is read from text.
 *
 * @param summary for messages and the reference, as in "a size"
 * @param schema the JSON Schema of a value, for editors
 * @param parser refuses a bad value by an {@link IllegalArgumentException} for the user to read
 * @param bound for a range, the type of its two ends
 */
public record SettingType<T>(
    String summary,
    Map<String, Object> schema,
    Function<String, T> parser,
    Optional<SettingType<?>> bound)
    implements Function<String, T> {
  private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?";
  private static final Pattern IS_DECIMAL = Pattern.compile("(?=.{1,60}$)" + DECIMAL);
  private static final Pattern IS_WHOLE = Pattern.compile("[-+]?\\d{1,19}");

  public static final SettingType<String> TEXT = of("text", text -> text);
  public static final SettingType<Double> NUMBER =
      new SettingType<>("a number", Map.of("type", "number"), SettingType::decimal);
  public static final SettingType<Long> WHOLE =
      new SettingType<>("a whole number", Map.of("type", "integer"), SettingType::whole);
  public static final SettingType<Boolean> FLAG =
      new SettingType<>(
          "true or false",
          Map.of("enum", List.of(true, false, "on", "off", "yes", "no")),
          SettingType::flag);
  public static final SettingType<Bytes> SIZE = quantity("a size", Unit.SIZE, Unit::size);
  public static final SettingType<Rate> RATE = quantity("a rate", Unit.RATE, Unit::rate);
  public static final SettingType<Duration> DURATION =
      quantity("a duration", Unit.TIME, Unit::duration);

  /** In metres. */
  public static final SettingType<Double> LENGTH =
      quantity("a length", Unit.LENGTH, Unit.LENGTH::parse)
          .where(it -> it > 0 && it <= 1e8, "must be above zero and at most 100000km");

  /** In metres per second. */
  public static final SettingType<Double> SPEED =
      quantity("a speed", Unit.SPEED, Unit.SPEED::parse)
          .where(it -> it >= 1e-3 && it <= 1e4, "must be from 0.001m/s to 10000m/s");

  /** Written as 35%, and read as 0.35. */
  public static final SettingType<Double> SHARE =
      quantity("a share", Unit.SHARE, Unit.SHARE::parse).where(it -> it <= 1, "is above 100%");

  /**
   * In a scenario, the path is relative to the scenario's folder, and the file is sent to every
   * node.
   */
  public static final SettingType<Path> FILE = of("a file", Path::of);

  /** A polygon, a disc, or the word "areas" for the box around the hoarding areas. */
  public static final SettingType<Area> AREA = onlyInScenarios("an area");

  /** A list of points and stations. */
  public static final SettingType<List<Point>> PLACES = onlyInScenarios("a list of places");

  private SettingType(String summary, Map<String, Object> schema, Function<String, T> parser) {
    this(summary, schema, parser, Optional.empty());
  }

  /** A type of your own, written as one word, number or string. */
  public static <T> SettingType<T> of(String summary, Function<String, T> parser) {
    return new SettingType<>(
        summary, Map.of("type", List.of("string", "number", "boolean")), parser);
  }

  public static SettingType<Integer> whole(int least, int most) {
    return new SettingType<>(
        "a whole number",
        Map.of("type", "integer", "minimum", least, "maximum", most),
        text -> {
          long value = whole(text);
          if (value < least || value > most) {
            throw new IllegalArgumentException(
                String.format(
                    Locale.ROOT, "%s is outside the limits, %d to %,d", text, least, most));
          }
          return (int) value;
        });
  }

  /** A number with one of that unit's symbols. */
  public static <T> SettingType<T> quantity(String summary, Unit unit, Function<String, T> parser) {
    return new SettingType<>(summary, Map.of("type", "string", "pattern", pattern(unit)), parser);
  }

  /** The regular expression of a quantity. */
  public static String pattern(Unit unit) {
    return "^" + DECIMAL + " ?(" + String.join("|", unit.symbols()) + ")$";
  }

  /** A range of this type, given by its lower and upper bound. A single value stands for both. */
  public SettingType<List<T>> range() {
    return new SettingType<>(
        summary + " or a range", schema, parser.andThen(it -> List.of(it, it)), Optional.of(this));
  }

  /**
   * Restricts this type to the values that meet the condition. Other values are refused with the
   * message {@code cause}.
   */
  public SettingType<T> where(Predicate<? super T> condition, String cause) {
    return new SettingType<>(
        summary,
        schema,
        parser.andThen(
            value -> {
              if (!condition.test(value)) {
                throw new IllegalArgumentException(cause);
              }
              return value;
            }));
  }

  @Override
  public T apply(String text) {
    return parser.apply(text);
  }

  private static <T> SettingType<T> onlyInScenarios(String summary) {
    return of(
        summary,
        text -> {
          throw new IllegalArgumentException(summary + " can be given only in a scenario");
        });
  }

  private static long whole(String text) {
    if (IS_WHOLE.matcher(text).matches() && new BigDecimal(text).toBigInteger().bitLength() < 64) {
      return Long.parseLong(text);
    }
    throw new IllegalArgumentException(
        "'" + text + "' is not a whole number; write digits only, at most 18");
  }

  private static double decimal(String text) {
    if (!IS_DECIMAL.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a number; write one like 0.5, with no unit");
    }
    return Double.parseDouble(text);
  }

  private static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes" -> true;
      case "false", "off", "no" -> false;
      default -> throw new IllegalArgumentException("'" + text + "' is not on, off, true or false");
    };
  }
}
