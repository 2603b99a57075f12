package org.hoardlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.GZIPOutputStream;
import org.hoardlab.input.BadInputException;

/**
 * A text file that a command writes. It appears whole or not at all, gzipped if named {@code .gz}.
 */
final class OutputFile {
  /** Writes a file's text. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFile() {}

  /** Checks that the file can be created, before any work is done. */
  static void check(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file) || folder == null) {
      throw new BadInputException(file, 0, "is a folder, not a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(file, 0, "its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new BadInputException(file, 0, "no permission to write it");
    }
  }

  static void write(Path file, Content content) throws IOException {
    check(file);
    boolean gzip = file.toString().endsWith(".gz");
    if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      // A pipe, a device or a link is written in place, as moving a file there would replace
      // it.
      writeInPlace(file, gzip, content);
      return;
    }
    Path partial =
        file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    partial.toFile().deleteOnExit();
    try {
      writeInPlace(partial, gzip, content);
      Files.move(
          partial, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void writeInPlace(Path file, boolean gzip, Content content) throws IOException {
    try (OutputStream bytes = Files.newOutputStream(file);
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(gzip ? new GZIPOutputStream(bytes, 1 << 16) : bytes, UTF_8),
                1 << 16)) {
      content.writeTo(out);
    }
  }
}
