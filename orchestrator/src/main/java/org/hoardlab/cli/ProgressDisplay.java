package org.hoardlab.cli;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.hoardlab.run.RunOptions;
import org.jspecify.annotations.Nullable;

/** Shows how far a run is: as a bar on a terminal, and elsewhere as a line at each tenth. */
final class ProgressDisplay implements RunOptions.ProgressListener, AutoCloseable {
  private static final int STEPS = 1_000;

  private final PrintWriter err;
  private final String name;
  private final int trials;
  private final @Nullable ProgressBar bar;
  private final Map<Integer, Long> steps = new HashMap<>();
  private long total;
  private long tenthsShown;

  ProgressDisplay(PrintWriter err, boolean terminal, String name, int trials) {
    this.err = err;
    this.name = name;
    this.trials = Math.max(1, trials);
    bar =
        terminal
            ? new ProgressBarBuilder()
                .setTaskName(name)
                .setStyle(ProgressBarStyle.ASCII)
                .setInitialMax(100)
                .setUpdateIntervalMillis(250)
                .continuousUpdate()
                .hideEta()
                .clearDisplayOnFinish()
                .build()
            : null;
  }

  @Override
  public synchronized void advance(int trial, String label, double share) {
    long now = (long) (Math.min(1, share) * STEPS);
    total += now - Objects.requireNonNullElse(steps.put(trial, now), 0L);
    long percent = 100 * total / STEPS / trials;
    if (bar != null) {
      bar.stepTo(percent).setExtraMessage(label);
    } else if (percent / 10 > tenthsShown) {
      tenthsShown = percent / 10;
      String filled = "#".repeat((int) tenthsShown) + "-".repeat(10 - (int) tenthsShown);
      err.println(name + " [" + filled + "] " + percent + "% " + label);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
