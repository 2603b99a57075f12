package org.hoardlab.emulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.hoardlab.input.Problem;
import org.hoardlab.protocol.control.ScenarioData;

/**
 * Stores files that arrive in parts from another host. The sender cannot write outside the folder.
 */
record ReceivedFiles(Path folder) {
  ReceivedFiles {
    folder = folder.toAbsolutePath().normalize();
  }

  void append(ScenarioData.Part part) throws IOException {
    Path file = resolve(part.getPathList());
    Files.createDirectories(file.getParent());
    Files.write(
        file, part.getData().toByteArray(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    if (part.getExecutable() && !file.toFile().setExecutable(true)) {
      throw new IOException("cannot make " + file + " executable");
    }
  }

  Path resolve(List<String> names) {
    Path path = folder;
    for (String name : names) {
      Path below = path.resolve(name).normalize();
      if (!path.equals(below.getParent())) {
        throw new IllegalArgumentException(Problem.quote(name) + " is not the name of a file");
      }
      path = below;
    }
    return path;
  }
}
