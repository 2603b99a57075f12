package org.hoardlab.run;

import java.io.IOException;
import java.util.List;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.TrialEnd;

/** A way to run trials. */
public interface Backend extends AutoCloseable {
  /** The name of the link shaper, as the results give it. */
  String shaper();

  /** Warnings from starting the backend, such as a fall-back to the user-space shaper. */
  default List<String> warnings() {
    return List.of();
  }

  /** How many threads may call {@link #run} at once. The number may grow during a run. */
  int parallelism();

  /**
   * Runs one trial to its end, or until the sink is cancelled.
   *
   * @param index the trial's place in its experiment
   */
  TrialEnd run(int index, World world, TrialSink sink);

  /** Lets other hosts take trials from the queue too, and returns when they are done. */
  default void share(TrialQueue queue, Results results, RunOptions options) {}

  /** The current load of each node. Any thread may call this. */
  default List<NodeLoad> nodes() {
    return List.of();
  }

  @Override
  void close() throws IOException;
}
