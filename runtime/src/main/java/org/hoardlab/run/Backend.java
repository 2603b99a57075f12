package org.hoardlab.run;

import java.io.IOException;
import java.util.List;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.TrialEnd;

/** A way to run trials. */
public interface Backend extends AutoCloseable {
  /** What shapes the links, as the results name it. */
  String shaper();

  /** Warnings from starting the backend, such as a fall-back to the user-space shaper. */
  default List<String> warnings() {
    return List.of();
  }

  /** How many threads may call {@link #run} at once. It may grow during a run. */
  int parallelism();

  /**
   * Runs one trial to its end, or until the sink is cancelled.
   *
   * @param index the trial's place in its experiment
   */
  TrialEnd run(int index, World world, TrialSink sink);

  /** Has other hosts run trials of the queue too, and returns when that is over. */
  default void share(TrialQueue queue, Results results, RunOptions options) {}

  /** Any thread may ask. */
  default List<NodeLoad> nodes() {
    return List.of();
  }

  @Override
  void close() throws IOException;
}
