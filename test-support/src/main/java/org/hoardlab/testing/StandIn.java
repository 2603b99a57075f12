package org.hoardlab.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Shell scripts that take the place of other programs. */
public final class StandIn {
  /** A script that reads nothing, prints nothing and outlasts any test. */
  public static final String SILENT = "sleep 900";

  private StandIn() {}

  public static Path write(Path file, String script) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
