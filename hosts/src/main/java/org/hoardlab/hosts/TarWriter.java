package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.hoardlab.emulation.cluster.Subprocesses;

/** Writes a tar file, which is how files reach a Docker engine or another host. */
final class TarWriter implements Closeable {
  private final TarArchiveOutputStream tar;
  private final Set<String> names = new HashSet<>();

  TarWriter(Path file) throws IOException {
    this(Files.newOutputStream(file));
  }

  TarWriter(OutputStream out) {
    tar = new TarArchiveOutputStream(new BufferedOutputStream(out, 1 << 16), UTF_8.name());
    tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
  }

  /** Adds a file, or all the files in a folder. Symbolic links are followed. */
  void add(String name, Path source) throws IOException {
    for (Path file : filesOf(source)) {
      String inside = file.equals(source) ? name : name + "/" + source.relativize(file);
      if (names.add(inside)) {
        TarArchiveEntry entry = new TarArchiveEntry(inside);
        entry.setSize(Files.size(file));
        // This host's time might be in the other host's future, and tar would warn about that.
        entry.setModTime(0);
        entry.setMode(Files.isExecutable(file) ? 0755 : 0644);
        tar.putArchiveEntry(entry);
        Files.copy(file, tar);
        tar.closeArchiveEntry();
      }
    }
  }

  /** Adds this JVM's class path in that folder. */
  void addClassPath(String folder) throws IOException {
    List<Path> entries = Subprocesses.classPath();
    for (int entry = 0; entry < entries.size(); entry++) {
      add(placeOf(folder, entries, entry), entries.get(entry));
    }
  }

  /** The class path after the archive's entries are unpacked in that folder. */
  static String classPathAt(String folder) {
    List<Path> entries = Subprocesses.classPath();
    return IntStream.range(0, entries.size())
        .mapToObj(entry -> placeOf(folder, entries, entry))
        .collect(Collectors.joining(":"));
  }

  private static String placeOf(String folder, List<Path> entries, int entry) {
    return folder + "/" + entry + (Files.isDirectory(entries.get(entry)) ? "" : ".jar");
  }

  void addFolder(String name) throws IOException {
    tar.putArchiveEntry(new TarArchiveEntry(name + "/"));
    tar.closeArchiveEntry();
  }

  @Override
  public void close() throws IOException {
    tar.close();
  }

  static List<Path> filesOf(Path source) throws IOException {
    try (Stream<Path> files = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
