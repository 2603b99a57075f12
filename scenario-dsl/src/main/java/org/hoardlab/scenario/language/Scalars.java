package org.hoardlab.scenario.language;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;
import org.hoardlab.units.Unit;

/** The types that are written as one word, number or quantity. */
final class Scalars {
  private static final int LONGEST_NAME = 2_000;

  static final Type<String> NAME =
      scalar("a name", Map.of("type", List.of("string", "number")), Scalars::name);
  static final Type<Double> NUMBER = of(SettingType.NUMBER);
  static final Type<Double> NOT_NEGATIVE = NUMBER.where(it -> it >= 0, "must not be negative");
  static final Type<Double> FRACTION =
      NUMBER.where(it -> it >= 0 && it <= 1, "must be from 0 to 1");
  static final Type<Long> SEED = of(SettingType.WHOLE);
  static final Type<Boolean> FLAG = of(SettingType.FLAG);
  static final Type<Boolean> SWITCH =
      new Type<>(
          new Shape.Value("on or off", Map.of("enum", List.of("on", "off", true, false))),
          FLAG.reader());

  static final Type<Bytes> SIZE = of(SettingType.SIZE);
  static final Type<Bytes> SOME_SIZE = SIZE.where(it -> it.count() > 0, "must be at least 1B");
  static final Type<Rate> RATE = of(SettingType.RATE);
  static final Type<Duration> TIME = of(SettingType.DURATION);
  static final Type<Duration> SOME_TIME = TIME.where(it -> !it.isZero(), "must be above zero");
  static final Type<Double> LENGTH = of(SettingType.LENGTH);
  static final Type<Double> SPEED = of(SettingType.SPEED);
  static final Type<Double> POWER = quantity("a power", Unit.POWER, Unit.POWER::parse);
  static final Type<Double> SHARE = of(SettingType.SHARE);

  private Scalars() {}

  static Type<Integer> whole(int least, int most) {
    return of(SettingType.whole(least, most));
  }

  static <T> Type<T> of(SettingType<T> type) {
    return scalar(type.summary(), type.schema(), type);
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
          return new Type.Read<>(word, YamlNode.Scalar.plain(word));
        });
  }

  static <E extends Enum<E>> Type<E> words(String kind, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(Scalars::write).toList();
    return words(kind, words).map(word -> constants.get(words.indexOf(word)));
  }

  static <T> Type<T> quantity(String summary, Unit unit, Function<String, T> parser) {
    return of(SettingType.quantity(summary, unit, parser));
  }

  static <T> Type<T> scalar(
      String summary, Map<String, Object> schema, Function<String, T> parser) {
    return new Type<>(
        new Shape.Value(summary, schema),
        place -> {
          if (!(place.node() instanceof YamlNode.Scalar scalar) || scalar.isNull()) {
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
}
