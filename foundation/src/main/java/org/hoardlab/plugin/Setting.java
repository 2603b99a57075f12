package org.hoardlab.plugin;

/** One parameter of a {@link Plugin}. */
public interface Setting<T> {
  /** What it means when the user leaves a setting out. */
  enum Absence {
    /** The fallback is read in its place. */
    DEFAULT,
    /** The setting has no value, and the fallback describes in words what happens then. */
    ALLOWED,
    REFUSED
  }

  /**
   * A setting with a default.
   *
   * @param fallback the default, as a user would write it
   */
  static <T> Setting<T> of(String key, SettingType<T> type, String fallback, String meaning) {
    return new DeclaredSetting<>(key, type, Absence.DEFAULT, fallback, meaning);
  }

  /** A setting without a default, for which {@link Settings#find} may be empty. */
  static <T> Setting<T> optional(
      String key, SettingType<T> type, String whenAbsent, String meaning) {
    return new DeclaredSetting<>(key, type, Absence.ALLOWED, whenAbsent, meaning);
  }

  static <T> Setting<T> required(String key, SettingType<T> type, String meaning) {
    return new DeclaredSetting<>(key, type, Absence.REFUSED, "", meaning);
  }

  String key();

  SettingType<T> type();

  default Absence absence() {
    return Absence.DEFAULT;
  }

  String fallback();

  String meaning();
}
