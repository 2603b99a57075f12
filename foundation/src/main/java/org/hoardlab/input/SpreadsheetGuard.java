package org.hoardlab.input;

import java.util.regex.Pattern;

/** Puts an apostrophe before a CSV cell that a spreadsheet would otherwise run as a formula. */
public final class SpreadsheetGuard {
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*[=+@-]");
  private static final Pattern APOSTROPHES_AND_FORMULA = Pattern.compile("'*(?:" + FORMULA + ")");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  private SpreadsheetGuard() {}

  /** Guards a cell of a result file. A negative number stays a number. */
  public static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /**
   * Guards a cell of a file that hoardlab reads again. Text that already looks guarded gets an
   * apostrophe too, so that {@link #unguard} always restores the text.
   */
  public static String guardReversibly(String text) {
    return APOSTROPHES_AND_FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Undoes {@link #guardReversibly}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && APOSTROPHES_AND_FORMULA.matcher(cell).lookingAt()
        ? cell.substring(1)
        : cell;
  }
}
