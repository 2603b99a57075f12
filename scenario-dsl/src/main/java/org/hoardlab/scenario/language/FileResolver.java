package org.hoardlab.scenario.language;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hoardlab.link.Trace;
import org.hoardlab.units.Rate;

/** Finds the files that a scenario names, during one load. */
final class FileResolver {
  static final Type<Path> FILE = path("file", Files::isRegularFile);
  static final Type<Path> FOLDER = path("folder", Files::isDirectory);
  static final Type<Path> FILE_OR_FOLDER =
      path("file or folder", it -> Files.isRegularFile(it) || Files.isDirectory(it));

  private record TraceKey(Path file, boolean down, Optional<Rate> unit) {}

  private final Map<String, Path> copies;
  private final Map<TraceKey, Trace> traces = new HashMap<>();

  /**
   * Finds files on this host.
   *
   * @param copies what stands in for another host's paths
   */
  FileResolver(Map<String, Path> copies) {
    this.copies = copies;
  }

  /** Reads each trace once, however many links and trials name it. */
  Trace trace(Path file, boolean down, Optional<Rate> unit) {
    return traces.computeIfAbsent(
        new TraceKey(file, down, unit), key -> Trace.read(file, down, unit));
  }

  private static Type<Path> path(String kind, Predicate<Path> isKind) {
    Type<String> text = Scalars.scalar("a " + kind, Map.of("type", "string"), Scalars::name);
    return new Type<>(
        text.shape(),
        place -> {
          Path path = place.scenario().fileResolver().locate(text.read(place).value(), place);
          if (!Files.exists(path)) {
            throw place.refusal("no such " + kind + ": " + path + "; " + advice(path, place));
          }
          place.require(isKind.test(path), path + " is not a " + kind);
          place.require(Files.isReadable(path), "no permission to read " + path);
          return new Type.Read<>(
              path,
              new YamlNode.Scalar(
                  path.toString(), YamlNode.Scalar.Style.FILE, place.node().origin()));
        });
  }

  private Path locate(String written, Place place) {
    Path copy = copies.get(written);
    if (copy != null) {
      return copy.toAbsolutePath();
    }
    try {
      Path folder = place.node().origin().folder().toAbsolutePath();
      Path path = folder.resolve(written);
      if (!Files.exists(path)) {
        path = folder.resolve(written.replace('\\', '/'));
      }
      // Normalising is skipped where it would change the file, as when ".." follows a symbolic
      // link.
      return !Files.exists(path) || isSame(path, path.normalize()) ? path.normalize() : path;
    } catch (InvalidPathException e) {
      throw place.refusal("'" + written + "' is not a path here: " + e.getReason());
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  private static String advice(Path missing, Place place) {
    String[] siblings = missing.resolveSibling(".").toFile().list();
    List<String> names = siblings == null ? List.of() : Stream.of(siblings).sorted().toList();
    return Spelling.nearest(String.valueOf(missing.getFileName()), names)
        .map(name -> "did you mean '" + name + "'?")
        .orElse(
            place.node().origin().line() > 0
                ? "paths start from the scenario's folder"
                : "paths in an option start from the current folder");
  }
}
