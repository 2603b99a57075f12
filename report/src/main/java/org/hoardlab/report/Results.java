package org.hoardlab.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.figure.ResultFigures;
import org.hoardlab.report.figure.TrialMeters;
import org.hoardlab.report.model.Diagnosis;
import org.hoardlab.report.model.ProgramFile;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.SlowestViews;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.report.model.TrialResult;
import org.jspecify.annotations.Nullable;

/**
 * The results of a run that is under way. {@link #begin} each of the {@link #remaining} trials,
 * from any threads, then {@link #finish}.
 */
public final class Results {
  private static final int REPLAYS = 6;
  private static final Duration CHECKPOINT_PAUSE = Duration.ofSeconds(10);

  /**
   * The pause between checkpoints is at least this multiple of the last checkpoint's duration,
   * which grows with the size of a sweep.
   */
  private static final int PAUSES_PER_CHECKPOINT = 100;

  private final ResultFolder folder;
  private final RunDescription run;
  private final RowFormat format;
  private final Map<TrialId, Integer> numbers;
  private final List<String> sweptKeys;
  private final Set<TrialId> replayed;
  private final FileChannel lock;
  private final NavigableMap<Integer, TrialResult> ended = new TreeMap<>();
  private final SlowestViews slowest;

  /** The numbers of the ended trials that have one of the slowest views so far. */
  private final Set<Integer> withSlowViews = new TreeSet<>();

  private final NavigableMap<Integer, TrialRecorder> running = new TreeMap<>();
  private final ResultFigures figures = ResultFigures.load();
  private final Object finishing = new Object();
  private long nextCheckpoint;
  private boolean closed;
  private @Nullable Summary finished;

  private Results(ResultFolder folder, RunDescription run, RowFormat format) throws IOException {
    Optional<String> before = folder.claimFormat(format);
    if (before.filter(it -> !it.equals(format.toString())).isPresent()) {
      throw new BadInputException(
          folder.root(), 0, "cannot be resumed, as it was run with --rows " + before.get());
    }
    this.format = format;
    this.folder = folder;
    this.run = run;
    numbers = run.numbers();
    sweptKeys = run.sweptKeys();
    replayed = spreadOverFirstRepeat(run.trials());
    lock = FolderLock.acquire(folder);
    slowest = new SlowestViews(run);
    folder.readResults(run).forEach(this::addEnded);
    Migration.apply(folder, ended);
    checkpoint();
  }

  /** Starts afresh, in a folder that is empty or does not exist yet. */
  public static Results create(Path folder, RunDescription run) {
    return create(folder, run, RowFormat.CSV);
  }

  public static Results create(Path folder, RunDescription run, RowFormat format) {
    RunsCsv.checkColumns(run);
    ResultFolder files = new ResultFolder(folder);
    try {
      if (Files.exists(folder) && !isEmptyFolder(folder)) {
        throw new BadInputException(
            folder,
            0,
            "exists already, and results are never overwritten; choose a new folder"
                + (Files.isDirectory(files.parts()) ? ", or go on with --resume" : ""));
      }
      Files.createDirectories(files.parts());
      return new Results(files, run, format);
    } catch (IOException e) {
      throw AtomicFiles.unwritable(folder, e);
    }
  }

  /** Goes on with an interrupted run. Trials that were cut short are run again. */
  public static Results resume(Path folder, RunDescription run) {
    return resume(folder, run, RowFormat.CSV);
  }

  public static Results resume(Path folder, RunDescription run, RowFormat format) {
    ResultFolder files = new ResultFolder(folder);
    Summary before = files.readSummary();
    Optional<String> change = run.differenceFrom(before.run());
    if (change.isPresent()) {
      throw new BadInputException(
          folder, 0, "cannot be resumed, as it was run with " + change.get());
    }
    if (!Files.isDirectory(files.parts())) {
      throw new BadInputException(
          folder,
          0,
          before.complete()
              ? "is complete; there is nothing to resume"
              : "cannot be resumed without its folder 'parts'");
    }
    try {
      return new Results(files, run, format);
    } catch (IOException e) {
      throw AtomicFiles.unwritable(folder, e);
    }
  }

  /** Whether the folder holds a run's results. */
  public static boolean isAt(Path folder) {
    return Files.isRegularFile(folder.resolve(ResultFolder.DETAILS));
  }

  /** What a run's folder holds, even if the run was killed. */
  public static Summary read(Path folder) {
    ResultFolder files = new ResultFolder(folder);
    Summary written = files.readSummary();
    Map<TrialId, Integer> numbers = written.run().numbers();
    NavigableMap<Integer, TrialResult> results = files.readResults(written.run());
    for (TrialResult result : written.results()) {
      results.putIfAbsent(numbers.getOrDefault(result.trial(), 0), result);
    }
    List<String> warnings = new ArrayList<>(written.warnings());
    warnings.addAll(Migration.apply(files, results));
    return new Summary(written.run(), warnings, List.copyOf(results.values()));
  }

  /** The planned trials that have not run to their end. */
  public synchronized List<TrialId> remaining() {
    return run.trials().stream()
        .filter(
            trial -> {
              TrialResult result = ended.get(number(trial));
              return result == null || !result.complete();
            })
        .toList();
  }

  public synchronized TrialRecorder begin(TrialDescription description) {
    TrialId trial = description.trial();
    int number = number(trial);
    if (closed || ended.containsKey(number) || running.containsKey(number)) {
      throw new IllegalStateException(closed ? "the run is over" : "begun twice: " + trial);
    }
    try {
      TrialRecorder recorder =
          new TrialRecorder(
              description,
              new TrialMeters(figures, description),
              run.metrics(),
              new TrialRows(folder, RowFile.of(run), format, number, trial, sweptKeys),
              replayed.contains(trial),
              result -> end(number, result));
      running.put(number, recorder);
      return recorder;
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /**
   * Creates a program's output or capture, or replaces that of an earlier attempt at the trial. If
   * the run has several trials, each has a folder of its own.
   */
  public OutputStream create(int number, ProgramFile file) {
    Path kind = folder.root().resolve(file.kind().folder());
    try {
      Path parent = run.trials().size() == 1 ? kind : kind.resolve("trial-" + number);
      return Files.newOutputStream(Files.createDirectories(parent).resolve(file.name()));
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /** The files in which a run's folder holds the trial of that number, from 1, once it is done. */
  public static List<Path> partsOf(Path folder, int number) {
    return new ResultFolder(folder).partsOf(number);
  }

  /** Takes a trial that ran elsewhere, by moving its {@link #partsOf files} from another folder. */
  public synchronized void adopt(int number, Path other) {
    try {
      for (Path part : partsOf(other, number)) {
        Files.move(
            part, folder.parts().resolve(part.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
      addEnded(number, DetailsJson.trialReader(run).apply(folder.resultPart(number)));
      checkpointNowAndThen();
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /**
   * Writes the result files. Trials that are still running are cut short, so a shutdown hook may
   * call this at any time. Later calls wait for the first and return its summary.
   */
  public Summary finish(List<String> warnings) {
    synchronized (finishing) {
      if (finished == null) {
        close().forEach(TrialRecorder::cutShort);
        // An interrupted thread cannot use a file channel, and these are the run's only results.
        boolean interrupted = Thread.interrupted();
        finished = write(warnings);
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
      return finished;
    }
  }

  /** The figures of the trials that have ended. */
  public synchronized Summary soFar() {
    return new Summary(run, List.of(), List.copyOf(ended.values()));
  }

  synchronized List<TrialRecorder> running() {
    return List.copyOf(running.values());
  }

  private synchronized List<TrialRecorder> close() {
    closed = true;
    return running();
  }

  private synchronized Summary write(List<String> warnings) {
    Summary summary = new Summary(run, List.copyOf(warnings), List.copyOf(ended.values()));
    try {
      try (lock) {
        folder.writeRows(run, ended.keySet(), format);
        folder.writeFigures(summary);
        folder.writeReport(summary);
      }
      if (summary.complete()) {
        folder.deleteParts();
      }
      return summary;
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private synchronized void end(int number, TrialResult result) {
    running.remove(number);
    addEnded(number, result);
    try {
      if (result.complete()) {
        folder.writeResult(number, requireNonNull(ended.get(number)));
      }
      checkpointNowAndThen();
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /** Keeps timelines and maps only for the views that the report may list, as a sweep has many. */
  private void addEnded(int number, TrialResult result) {
    ended.put(number, result);
    withSlowViews.add(number);
    for (TrialResult trimmed : slowest.trim(withSlowViews.stream().map(ended::get).toList())) {
      ended.put(number(trimmed.trial()), trimmed);
      Diagnosis diagnosis = trimmed.diagnosis();
      if (diagnosis == null || diagnosis.slowest().isEmpty()) {
        withSlowViews.remove(number(trimmed.trial()));
      }
    }
  }

  private void checkpointNowAndThen() throws IOException {
    if (System.nanoTime() - nextCheckpoint > 0) {
      checkpoint();
    }
  }

  /** Writes the figures so far, in case the run is killed before it can finish. */
  private void checkpoint() throws IOException {
    long start = System.nanoTime();
    // Only finish() may mark the run as complete, because only finish() writes the row files.
    if (ended.size() < numbers.size()) {
      folder.writeFigures(soFar());
    }
    long now = System.nanoTime();
    nextCheckpoint =
        now
            + Math.max(
                CHECKPOINT_PAUSE.toNanos(),
                ended.isEmpty() ? 0 : PAUSES_PER_CHECKPOINT * (now - start));
  }

  private int number(TrialId trial) {
    return requireNonNull(numbers.get(trial), () -> "not planned: " + trial);
  }

  private static Set<TrialId> spreadOverFirstRepeat(List<TrialId> trials) {
    List<TrialId> first =
        trials.stream().filter(trial -> trial.repeat() == trials.get(0).repeat()).toList();
    return IntStream.range(0, first.isEmpty() ? 0 : REPLAYS)
        .mapToObj(i -> first.get(i * (first.size() - 1) / (REPLAYS - 1)))
        .collect(Collectors.toSet());
  }

  private static boolean isEmptyFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.findAny().isEmpty();
    }
  }

  private UncheckedIOException failed(IOException e) {
    return new UncheckedIOException("cannot write to " + folder.root() + ": " + e.getMessage(), e);
  }
}
