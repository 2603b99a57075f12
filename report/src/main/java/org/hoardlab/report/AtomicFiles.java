package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.hoardlab.input.BadInputException;

/**
 * Writes a file so that a reader, or a crash, finds the old one or the new one and never a part.
 */
final class AtomicFiles {
  interface Content {
    void writeTo(Path file) throws IOException;
  }

  private AtomicFiles() {}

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

  static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
    try {
      content.writeTo(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
