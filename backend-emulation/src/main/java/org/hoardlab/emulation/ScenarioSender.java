package org.hoardlab.emulation;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.protocol.control.ScenarioData;
import org.hoardlab.report.Results;
import org.hoardlab.scenario.Command;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.units.Bytes;

/** Turns the scenario and its files into messages for one remote node. Files are read on demand. */
final class ScenarioSender {
  private static final int PART = 1 << 20;

  /** The limits on the total size and file count of the commands' working folders. */
  private static final Bytes LARGEST_FOLDERS = Bytes.mega(500);

  private static final int MOST_FILES = 50_000;

  private record Item(Path source, List<String> path) {}

  private final Deque<Item> items = new ArrayDeque<>();
  private final ScenarioData.Manifest.Builder manifest = ScenarioData.Manifest.newBuilder();
  private long workingBytes;
  private long offset;
  private boolean ended;

  /**
   * Lists what is to be sent.
   *
   * @param sharesFiles whether the node sees this host's files
   */
  ScenarioSender(Experiment experiment, boolean sharesFiles) {
    Set<Path> workingFolders =
        experiment.commands().stream().map(Command::folder).collect(Collectors.toSet());
    manifest.setYaml(experiment.yaml());
    for (Path input : experiment.files()) {
      if (sharesFiles && workingFolders.contains(input)) {
        manifest.addInputsBuilder().setOriginal(input.toString());
        continue;
      }
      // Keep the file name, from which readers detect the format.
      List<String> path =
          List.of(
              Integer.toString(manifest.getInputsCount()),
              Files.isDirectory(input) ? "folder" : input.getFileName().toString());
      manifest.addInputsBuilder().setOriginal(input.toString()).addAllPath(path);
      if (Files.isDirectory(input)) {
        manifest.getInputsBuilder(manifest.getInputsCount() - 1).setFolder(true);
        try {
          addFolder(input.toRealPath(), path, workingFolders.contains(input));
        } catch (IOException e) {
          throw unreadable(input, e);
        }
      } else {
        items.add(new Item(input, path));
      }
    }
  }

  Optional<ScenarioData> next() {
    Item item = items.peek();
    if (item == null) {
      Optional<ScenarioData> last =
          ended
              ? Optional.empty()
              : Optional.of(ScenarioData.newBuilder().setManifest(manifest).build());
      ended = true;
      return last;
    }
    byte[] data;
    try (InputStream in = Files.newInputStream(item.source())) {
      in.skipNBytes(offset);
      data = in.readNBytes(PART);
    } catch (IOException e) {
      throw unreadable(item.source(), e);
    }
    offset += data.length;
    if (data.length < PART) {
      items.remove();
      offset = 0;
    }
    return Optional.of(
        ScenarioData.newBuilder()
            .setPart(
                ScenarioData.Part.newBuilder()
                    .addAllPath(item.path())
                    .setExecutable(Files.isExecutable(item.source()))
                    .setData(ByteString.copyFrom(data)))
            .build());
  }

  private static UncheckedIOException unreadable(Path path, IOException e) {
    return new UncheckedIOException("cannot send " + path + " to the nodes: " + e, e);
  }

  /**
   * Adds a folder's files, except hidden files and links that lead out of the folder, which all
   * readers ignore. A command's folder is sent without the results of earlier runs.
   */
  private void addFolder(Path root, List<String> path, boolean ofCommand) throws IOException {
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
            boolean results = ofCommand && !folder.equals(root) && Results.isAt(folder);
            return isPublic(root, folder) && !results
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes unused)
              throws IOException {
            if (Files.isRegularFile(file)
                && (isState(root, file)
                    || (isPublic(root, file) && isPublic(root, file.toRealPath())))) {
              workingBytes += ofCommand ? Files.size(file) : 0;
              if (workingBytes > LARGEST_FOLDERS.count()
                  || (ofCommand && items.size() > MOST_FILES)) {
                throw new BadInputException(
                    root,
                    0,
                    "is too large to copy to the nodes, which take "
                        + LARGEST_FOLDERS
                        + " in "
                        + MOST_FILES
                        + " files; name a smaller folder, as in run: {command: ./client, folder: bin}");
              }
              items.add(new Item(file, Stream.concat(path.stream(), names(root, file)).toList()));
            }
            return FileVisitResult.CONTINUE;
          }
        });
  }

  /**
   * Whether the file is a station's saved state. Such a file has the station's name, which may
   * begin with a dot.
   */
  private static boolean isState(Path root, Path file) {
    return root.equals(file.getParent()) && file.toString().endsWith(".state");
  }

  private static boolean isPublic(Path root, Path path) {
    return path.startsWith(root) && names(root, path).noneMatch(name -> name.startsWith("."));
  }

  private static Stream<String> names(Path root, Path path) {
    Path relative = root.relativize(path);
    return IntStream.range(0, relative.getNameCount())
        .mapToObj(i -> relative.getName(i).toString());
  }
}
