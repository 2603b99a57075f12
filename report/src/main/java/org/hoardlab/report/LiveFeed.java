package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.hoardlab.report.html.LivePage;
import org.hoardlab.report.html.LiveStatus;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.RunEnd;
import org.jspecify.annotations.Nullable;

/** A run as server-sent events: its updates, then its report if it wrote one, then "end". */
final class LiveFeed {
  private static final Duration UPDATE_PAUSE = Duration.ofMillis(500);

  private final Results results;
  private final Path folder;
  private final Supplier<List<NodeLoad>> nodes;
  private final CountDownLatch over = new CountDownLatch(1);
  private volatile @Nullable RunEnd end;
  private Optional<TrialRecorder> watched = Optional.empty();
  private String latest = "";
  private long nextUpdate = System.nanoTime();

  LiveFeed(Results results, Path folder, Supplier<List<NodeLoad>> nodes) {
    this.results = results;
    this.folder = folder;
    this.nodes = nodes;
  }

  String scenario() {
    return results.soFar().run().scenario();
  }

  /** Writes to one viewer until the run has ended. */
  void writeTo(Writer viewer) throws IOException, InterruptedException {
    do {
      viewer.append(sharedUpdate()).flush();
    } while (!over.await(UPDATE_PAUSE.toMillis(), TimeUnit.MILLISECONDS));
    RunEnd how = end;
    viewer.append(update(how)).flush();
    if (how != null && how.resultsWritten()) {
      writeReport(viewer);
    }
    viewer.append("event: end\ndata:\n\n").flush();
  }

  void end(RunEnd how) {
    end = how;
    over.countDown();
  }

  /** All viewers get the same update, so that many of them slow the run no more than one. */
  private synchronized String sharedUpdate() {
    if (System.nanoTime() - nextUpdate >= 0) {
      nextUpdate = System.nanoTime() + UPDATE_PAUSE.toNanos();
      try {
        latest = update(null);
      } catch (OutOfMemoryError e) {
        // Keep the viewer connected, so that it learns that the run has failed for lack of memory.
      }
    }
    return latest;
  }

  private synchronized String update(@Nullable RunEnd how) {
    // After the last trial, its final state stays in view.
    watched = results.running().stream().findFirst().or(() -> watched);
    LiveStatus status = new LiveStatus(results.soFar(), folder, how);
    return "data: "
        + LivePage.update(status, watched.map(TrialRecorder::progress).orElse(null), nodes.get())
        + "\n\n";
  }

  /**
   * Sends the report itself: the page may not link to a local file, and this server ends with the
   * process.
   */
  private void writeReport(Writer viewer) throws IOException {
    try (BufferedReader report =
        Files.newBufferedReader(new ResultFolder(folder).report(), UTF_8)) {
      viewer.append("event: report\n");
      for (String line = report.readLine(); line != null; line = report.readLine()) {
        viewer.append("data: ").append(line).append('\n');
      }
      viewer.append('\n');
    }
  }
}
