package org.hoardlab.report;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.hoardlab.report.AtomicFiles.replace;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.html.ReportPage;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialResult;

/**
 * The files of a run. Until it is complete, each trial has files of its own under "parts", which
 * are joined in the planned order, so the files are the same in whatever order the trials ran.
 */
final class ResultFolder {

  static final String DETAILS = "details.json";

  private final Path root;
  private final Path parts;

  ResultFolder(Path root) {
    this.root = root;
    this.parts = root.resolve("parts");
  }

  Path root() {
    return root;
  }

  Path parts() {
    return parts;
  }

  Path part(int trial, RowFile rows) {
    return parts.resolve(trial + "-" + rows.fileName());
  }

  /** Marks a trial as done, once its rows are on disk. */
  void writeResult(int trial, TrialResult result) throws IOException {
    replace(resultPart(trial), file -> Json.MAPPER.writeValue(file.toFile(), result));
  }

  /** Writes all result files except the row files and the report. */
  void writeFigures(Summary summary) throws IOException {
    replace(root.resolve("scenario.yaml"), summary.run().yaml());
    replace(
        root.resolve(DETAILS),
        file ->
            Json.MAPPER.writeValue(
                file.toFile(), new DetailsJson.Stored(DetailsJson.FORMAT, summary)));
    replace(root.resolve("runs.csv"), file -> RunsCsv.write(summary, file));
    replace(root.resolve("summary.json"), SummaryJson.of(summary));
  }

  /**
   * Records the row format of the parts, or returns the format that an earlier attempt recorded.
   */
  Optional<String> claimFormat(RowFormat format) throws IOException {
    Path note = parts.resolve("rows");
    if (Files.exists(note)) {
      return Optional.of(Files.readString(note));
    }
    replace(note, format.toString());
    return Optional.empty();
  }

  void writeRows(RunDescription run, Collection<Integer> trials, RowFormat chosen)
      throws IOException {
    List<String> sweptKeys = run.sweptKeys();
    for (RowFile rows : RowFile.of(run)) {
      RowFormat format = chosen.of(rows);
      if (format != RowFormat.NONE) {
        String name = rows.fileName() + (format == RowFormat.GZIP ? ".gz" : "");
        replace(root.resolve(name), file -> join(rows, format, sweptKeys, trials, file));
      }
    }
  }

  Path report() {
    return root.resolve("report.html");
  }

  void writeReport(Summary summary) throws IOException {
    replace(report(), ReportPage.of(summary));
  }

  void deleteParts() throws IOException {
    try (Stream<Path> files = Files.list(parts)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(parts);
  }

  /** The results as they were last written out. */
  Summary readSummary() {
    Path file = root.resolve(DETAILS);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          root,
          0,
          Files.isDirectory(root)
              ? "holds no results of a run: " + DETAILS + " is missing"
              : "no such folder");
    }
    return DetailsJson.readSummary(file);
  }

  /** The trials that are done and whose rows are still there, by their numbers. */
  NavigableMap<Integer, TrialResult> readResults(RunDescription run) {
    NavigableMap<Integer, TrialResult> results = new TreeMap<>();
    Function<Path, TrialResult> reader = DetailsJson.trialReader(run);
    IntStream.rangeClosed(1, run.trials().size())
        .filter(trial -> Files.exists(resultPart(trial)))
        .filter(
            trial -> RowFile.ORIGINAL.stream().allMatch(rows -> Files.exists(part(trial, rows))))
        .forEach(trial -> results.put(trial, reader.apply(resultPart(trial))));
    return results;
  }

  /** All files of a simulated trial that is done; its result comes last. */
  List<Path> partsOf(int trial) {
    return Stream.concat(
            RowFile.USUAL.stream().map(rows -> part(trial, rows)), Stream.of(resultPart(trial)))
        .toList();
  }

  Path resultPart(int trial) {
    return parts.resolve(trial + "-result.json");
  }

  private void join(
      RowFile rows, RowFormat format, List<String> sweptKeys, Collection<Integer> trials, Path file)
      throws IOException {
    try (CsvWriter header = new CsvWriter(format.wrap(Files.newOutputStream(file)))) {
      header.cells(CsvWriter.encode(rows.header(sweptKeys))).endRow();
    }
    for (int trial : trials) {
      Path part = part(trial, rows);
      // Parts that were sent by a node are not compressed yet.
      if (format == RowFormat.GZIP && !isPacked(part)) {
        try (OutputStream out = format.wrap(Files.newOutputStream(file, APPEND))) {
          Files.copy(part, out);
        }
      } else {
        append(part, file);
      }
    }
  }

  /** Leaves the copying to the kernel, which on some file systems only shares the blocks. */
  private static void append(Path part, Path file) throws IOException {
    try (FileChannel in = FileChannel.open(part);
        FileChannel out = FileChannel.open(file, WRITE)) {
      out.position(out.size());
      for (long copied = 0; copied < in.size(); ) {
        copied += in.transferTo(copied, in.size() - copied, out);
      }
    }
  }

  private static boolean isPacked(Path part) throws IOException {
    try (InputStream in = Files.newInputStream(part)) {
      return (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    }
  }
}
