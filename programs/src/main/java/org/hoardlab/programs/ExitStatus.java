package org.hoardlab.programs;

import java.util.Locale;
import org.hoardlab.programs.linux.Job;

/** Says why a command failed. */
final class ExitStatus {
  private static final int NOT_EXECUTABLE = 126;
  private static final int NOT_FOUND = 127;

  private ExitStatus() {}

  /**
   * The text that follows the command's name in a message, as in "ended with status 1; it printed:
   * ...".
   */
  static String describe(int status, Job job) {
    String cause =
        switch (status) {
          case NOT_EXECUTABLE -> "named a file that cannot be executed; try chmod +x";
          case NOT_FOUND -> "named a command that was not found; install it, or correct its path";
          default -> "ended with status " + status;
        };
    return cause + printedBy(job);
  }

  static String printedBy(Job job) {
    String output = job.lastOutput();
    if (output.toLowerCase(Locale.ROOT).contains("address already in use")) {
      return "; its port is in use by another of its processes, so choose another; it printed: "
          + output;
    }
    return output.isEmpty() ? "" : "; it printed: " + output;
  }
}
