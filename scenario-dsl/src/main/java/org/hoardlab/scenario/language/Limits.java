package org.hoardlab.scenario.language;

import java.util.Locale;
import org.hoardlab.units.Bytes;

/** How large a scenario may be. */
final class Limits {
  static final Bytes FILE = Bytes.mega(8);
  static final int DEPTH = 32;
  static final int ALIASES = 1_000;
  static final int VALUES = 500_000;
  static final int STATIONS = 10_000;
  static final int DEVICES = 1_000_000;
  static final int LISTED_PAGES = 50_000;
  static final int WARM_UP_LOGS = 1_000_000;
  static final int PROFILES = 1_000;
  static final int SCRIPT_HOURS = 100_000;
  static final int SERVERS = 1_000;
  static final int PROGRAMS = 10_000;

  /** About what 100.64.0.0/10 holds. */
  static final int ADDRESSES = 4_000_000;

  /** Linux takes no longer argument than 128 KiB. */
  static final int COMMAND_BYTES = 130_000;

  static final int NODES = 256;
  static final int COMBINATIONS = 10_000;
  static final int TRIALS = 100_000;

  /**
   * The limit on the file's values times the combinations of variant and sweep. The scenario is
   * read once for each combination, so this bounds time and memory.
   */
  static final int VALUES_IN_ALL_COMBINATIONS = 2_000_000;

  static final int PROBLEMS = 100;

  private Limits() {}

  static String exceeded(long limit, String what) {
    return String.format(Locale.ROOT, "more than the limit of %,d %s", limit, what);
  }
}
