package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.html.ReportPage;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialResult;
import org.hoardlab.units.Bytes;

/**
 * The files of a run. Until it is complete, each trial has files of its own under "parts", which
 * are joined in the planned order, so the files are the same in whatever order the trials ran.
 */
final class ResultFolder {
  private static final int FORMAT = 1;
  private static final String DETAILS = "details.json";
  private static final Bytes MAX_DETAILS = Bytes.mega(500);

  private final Path root;
  private final Path parts;

  /** What details.json and a finished trial's part hold. */
  record Stored(int format, Summary summary) {}

  private interface Content {
    void writeTo(Path file) throws IOException;
  }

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

  /** Everything but the rows and the report. */
  void writeFigures(Summary summary) throws IOException {
    replace(root.resolve("scenario.yaml"), summary.run().yaml());
    replace(
        root.resolve(DETAILS),
        file -> Json.MAPPER.writeValue(file.toFile(), new Stored(FORMAT, summary)));
    replace(root.resolve("runs.csv"), file -> RunsCsv.write(summary, file));
    replace(root.resolve("summary.json"), SummaryJson.of(summary));
  }

  void writeRows(List<String> sweptKeys, Collection<Integer> trials) throws IOException {
    for (RowFile rows : RowFile.values()) {
      replace(root.resolve(rows.fileName()), file -> join(rows, sweptKeys, trials, file));
    }
  }

  void writeReport(Summary summary) throws IOException {
    replace(root.resolve("report.html"), ReportPage.of(summary));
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
    return read(file, Stored.class).summary();
  }

  /** The trials that are done and whose rows are still there, by their numbers. */
  NavigableMap<Integer, TrialResult> readResults(int planned) {
    NavigableMap<Integer, TrialResult> results = new TreeMap<>();
    IntStream.rangeClosed(1, planned)
        .filter(trial -> Files.exists(resultPart(trial)))
        .filter(
            trial ->
                Arrays.stream(RowFile.values()).allMatch(rows -> Files.exists(part(trial, rows))))
        .forEach(trial -> results.put(trial, read(resultPart(trial), TrialResult.class)));
    return results;
  }

  private Path resultPart(int trial) {
    return parts.resolve(trial + "-result.json");
  }

  private void join(RowFile rows, List<String> sweptKeys, Collection<Integer> trials, Path file)
      throws IOException {
    try (CsvWriter header = new CsvWriter(Files.newOutputStream(file))) {
      header.cells(CsvWriter.encode(rows.header(sweptKeys))).endRow();
    }
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      out.position(out.size());
      for (int trial : trials) {
        try (FileChannel in = FileChannel.open(part(trial, rows))) {
          long copied = 0;
          while (copied < in.size()) {
            copied += in.transferTo(copied, in.size() - copied, out);
          }
        }
      }
    }
  }

  private static <T> T read(Path file, Class<T> type) {
    try {
      if (Files.size(file) > MAX_DETAILS.count()) {
        throw new BadInputException(file, 0, "holds more than the limit of " + MAX_DETAILS);
      }
      if (type == Stored.class) {
        checkFormat(file);
      }
      return Json.MAPPER.readValue(file.toFile(), type);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new BadInputException(
          file, at == null ? 0 : at.getLineNr(), "is damaged: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new BadInputException(file, 0, "cannot be read: " + e.getMessage());
    }
  }

  private static void checkFormat(Path file) throws IOException {
    JsonNode format =
        Json.MAPPER
            .readerFor(JsonNode.class)
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .at("/format")
            .readValue(file.toFile());
    if (format != null && format.asInt() != FORMAT) {
      throw new BadInputException(
          file,
          0,
          "has format " + format + ", and this version of hoardlab reads format " + FORMAT);
    }
  }

  static BadInputException unwritable(Path place, IOException e) {
    String cause =
        e instanceof AccessDeniedException
            ? "no permission"
            : e instanceof NoSuchFileException ? "no such folder" : e.getMessage();
    return new BadInputException(place, 0, "cannot be written: " + cause);
  }

  static void replace(Path file, String text) throws IOException {
    replace(file, draft -> Files.write(draft, text.getBytes(UTF_8)));
  }

  /** A reader, or a crash, finds the old file or the new one and never half of either. */
  private static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
    try {
      content.writeTo(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
