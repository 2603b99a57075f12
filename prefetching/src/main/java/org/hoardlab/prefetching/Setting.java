package org.hoardlab.prefetching;

import java.util.function.Function;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.units.Unit;

/**
 * One parameter of a predictor.
 *
 * @param fallback the default, as a user would write it
 * @param parser refuses a bad value by an {@link IllegalArgumentException} for the user to read. A
 *     {@link SettingType} also tells the reference what the setting holds.
 */
public record Setting<T>(String key, String fallback, String meaning, Function<String, T> parser)
    implements org.hoardlab.plugin.Setting<T> {
  /** Reads as {@link #number} does. */
  public static final SettingType<Double> NUMBER = SettingType.of("a number", Setting::number);

  /** Reads as {@link #share} does. */
  public static final SettingType<Double> SHARE = SettingType.of("a share", Setting::share);

  @Override
  public SettingType<T> type() {
    return parser instanceof SettingType<T> type ? type : SettingType.of("text", parser);
  }

  /** A whole number within bounds. */
  public static Function<String, Integer> whole(int least, int most) {
    return SettingType.whole(least, most);
  }

  /** A number that is not negative. */
  public static double number(String text) {
    if (!text.matches("(\\d{1,18}(\\.\\d*)?|\\.\\d+)([eE]-?\\d{1,2})?")) {
      throw refusal(text, "a number of 0 or more, like 2.5");
    }
    return Double.parseDouble(text);
  }

  /** A share of a whole, written as 35% or 0.35. */
  public static double share(String text) {
    double value = text.endsWith("%") ? Unit.SHARE.parse(text) : number(text);
    if (value > 1) {
      throw refusal(text, "a share from 0% to 100%");
    }
    return value;
  }

  public static boolean flag(String text) {
    return SettingType.FLAG.apply(text);
  }

  private static IllegalArgumentException refusal(String text, String expected) {
    return new IllegalArgumentException("'" + text + "' is not " + expected);
  }
}
