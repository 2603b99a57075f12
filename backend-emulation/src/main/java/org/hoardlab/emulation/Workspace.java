package org.hoardlab.emulation;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.programs.linux.Executables;
import org.jspecify.annotations.Nullable;

/**
 * A folder that a process locks while running and removes on exit. An unlocked workspace was left
 * by a killed process.
 */
public final class Workspace implements AutoCloseable {
  private static final String PREFIX = "hoardlab-";
  private static final String LOCK = "hoardlab.lock";

  private final Path path;
  private final FileChannel lock;
  private @Nullable Process cleanupProcess;

  private Workspace(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Where temporary workspaces are made. */
  public static Path temporaryHome() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  public static Workspace temporary() throws IOException {
    return create(temporaryHome(), "");
  }

  /**
   * Takes over a workspace of that kind that a killed process left, or else creates a new
   * workspace.
   */
  public static Workspace resume(Path home, String kind) throws IOException {
    for (Path folder : list(home, kind)) {
      Optional<Workspace> abandoned = take(folder);
      if (abandoned.isPresent()) {
        return abandoned.get();
      }
    }
    return create(Files.createDirectories(home), kind);
  }

  /** Removes the workspaces that killed processes left in the folder, and returns their paths. */
  public static List<Path> removeAbandoned(Path home) throws IOException {
    List<Path> removed = new ArrayList<>();
    for (Path folder : list(home, "")) {
      Optional<Workspace> abandoned = take(folder);
      if (abandoned.isPresent()) {
        abandoned.get().close();
        removed.add(folder);
      }
    }
    return removed;
  }

  /**
   * Starts a helper process that removes the folder if this process is killed. Does nothing on a
   * system without {@code setsid}.
   */
  public void removeOnDeath() throws IOException {
    if (Executables.find("setsid").isPresent()) {
      // The read returns when this process's end of the pipe closes.
      cleanupProcess =
          new ProcessBuilder("setsid", "sh", "-c", "read -r _; rm -rf -- \"$0\"", path.toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    }
  }

  public Path path() {
    return path;
  }

  /** Releases the lock, and leaves the folder for {@link #resume}. */
  public void abandon() throws IOException {
    lock.close();
  }

  @Override
  public void close() throws IOException {
    if (lock.isOpen()) {
      lock.close();
      PathUtils.deleteDirectory(path);
    }
    if (cleanupProcess != null) {
      cleanupProcess.destroyForcibly().onExit().join();
    }
  }

  /**
   * The lock file gets its final name only after it is locked, so the folder never looks abandoned.
   */
  private static Workspace create(Path home, String kind) throws IOException {
    Path folder = Files.createTempDirectory(home, PREFIX + kind);
    Path draft = folder.resolve(LOCK + ".new");
    FileChannel lock =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    lock.lock();
    Files.move(draft, folder.resolve(LOCK));
    return new Workspace(folder, lock);
  }

  private static List<Path> list(Path home, String kind) throws IOException {
    if (!Files.isDirectory(home)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(home)) {
      return files
          .filter(folder -> folder.getFileName().toString().startsWith(PREFIX + kind))
          .filter(folder -> Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS))
          .filter(folder -> Files.isRegularFile(folder.resolve(LOCK), LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .toList();
    }
  }

  private static Optional<Workspace> take(Path folder) throws IOException {
    FileChannel channel;
    try {
      channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE);
    } catch (AccessDeniedException | NoSuchFileException notOurs) {
      return Optional.empty();
    }
    try {
      if (channel.tryLock() != null) {
        return Optional.of(new Workspace(folder, channel));
      }
    } catch (OverlappingFileLockException heldHere) {
      // This process holds the lock itself, so the folder is in use.
    }
    channel.close();
    return Optional.empty();
  }
}
