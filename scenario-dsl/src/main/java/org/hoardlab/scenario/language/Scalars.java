package org.hoardlab.scenario.language;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;
import org.hoardlab.units.Unit;

/** The types that are written as one word, number or quantity. */
final class Scalars {
  private static final int LONGEST_NAME = 2_000;
  private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?";
  private static final Pattern IS_DECIMAL = Pattern.compile("(?=.{1,60}$)" + DECIMAL);
  private static final Pattern IS_WHOLE = Pattern.compile("[-+]?\\d{1,19}");

  static final Type<String> NAME =
      scalar("a name", Map.of("type", List.of("string", "number")), Scalars::name);
  static final Type<Double> NUMBER = scalar("a number", Map.of("type", "number"), Scalars::decimal);
  static final Type<Double> NOT_NEGATIVE = NUMBER.where(it -> it >= 0, "must not be negative");
  static final Type<Double> FRACTION =
      NUMBER.where(it -> it >= 0 && it <= 1, "must be from 0 to 1");
  static final Type<Long> SEED =
      scalar("a whole number", Map.of("type", "integer"), Scalars::whole);
  static final Type<Boolean> FLAG =
      scalar(
          "true or false",
          Map.of("enum", List.of(true, false, "on", "off", "yes", "no")),
          Scalars::flag);
  static final Type<Boolean> SWITCH =
      new Type<>(
          new Shape.Value("on or off", Map.of("enum", List.of("on", "off", true, false))),
          FLAG.reader());

  static final Type<Bytes> SIZE = quantity("a size", Unit.SIZE, Unit::size);
  static final Type<Bytes> SOME_SIZE = SIZE.where(it -> it.count() > 0, "must be at least 1B");
  static final Type<Rate> RATE = quantity("a rate", Unit.RATE, Unit::rate);
  static final Type<Duration> TIME = quantity("a duration", Unit.TIME, Unit::duration);
  static final Type<Duration> SOME_TIME = TIME.where(it -> !it.isZero(), "must be above zero");
  static final Type<Double> LENGTH =
      quantity("a length", Unit.LENGTH, Unit.LENGTH::parse)
          .where(it -> it > 0 && it <= 1e8, "must be above zero and at most 100000km");
  static final Type<Double> SPEED =
      quantity("a speed", Unit.SPEED, Unit.SPEED::parse)
          .where(it -> it >= 1e-3 && it <= 1e4, "must be from 0.001m/s to 10000m/s");
  static final Type<Double> POWER = quantity("a power", Unit.POWER, Unit.POWER::parse);
  static final Type<Double> SHARE =
      quantity("a share", Unit.SHARE, Unit.SHARE::parse).where(it -> it <= 1, "is above 100%");

  private Scalars() {}

  static Type<Integer> whole(int least, int most) {
    return scalar(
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

  /** One of some words, in any letter case. */
  static Type<String> words(String kind, Collection<String> words) {
    Type<String> type =
        scalar(
            String.join(" | ", words),
            Map.of("enum", List.copyOf(words)),
            text ->
                words.stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(
                        () -> new IllegalArgumentException(Spelling.unknown(kind, text, words))));
    return new Type<>(
        type.shape(),
        place -> {
          String word = type.read(place).value();
          return new Type.Read<>(word, Node.Scalar.plain(word));
        });
  }

  static <E extends Enum<E>> Type<E> words(String kind, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(Scalars::write).toList();
    return words(kind, words).map(word -> constants.get(words.indexOf(word)));
  }

  static <T> Type<T> quantity(String summary, Unit unit, Function<String, T> parser) {
    return scalar(summary, Map.of("type", "string", "pattern", pattern(unit)), parser);
  }

  static String pattern(Unit unit) {
    return "^" + DECIMAL + " ?(" + String.join("|", unit.symbols()) + ")$";
  }

  static <T> Type<T> scalar(
      String summary, Map<String, Object> schema, Function<String, T> parser) {
    return new Type<>(
        new Shape.Value(summary, schema),
        place -> {
          if (!(place.node() instanceof Node.Scalar scalar) || scalar.isNull()) {
            throw place.expected(summary);
          }
          return new Type.Read<>(place.blame(() -> parser.apply(scalar.text())), scalar);
        });
  }

  /** A value as a user would write it. */
  static String write(Object value) {
    if (value instanceof Duration duration) {
      return Unit.TIME.format(duration.toNanos());
    }
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return value.toString();
  }

  static String name(String text) {
    if (text.isBlank()
        || text.length() > LONGEST_NAME
        || text.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException("a name has 1 to 2,000 characters, on one line");
    }
    return text;
  }

  static long whole(String text) {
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
