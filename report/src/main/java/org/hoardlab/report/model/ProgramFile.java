package org.hoardlab.report.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.UUID;

/**
 * A file that a program leaves in the results.
 *
 * @param owner the name of its device or server
 */
public record ProgramFile(Kind kind, String owner) {
  /** File systems limit a name to 255 bytes. */
  private static final int LONGEST_STEM = 200;

  /** What the file holds. */
  public enum Kind {
    /** The program's standard output and standard error. */
    OUTPUT("output", ".log"),
    /** The device's packets. */
    CAPTURE("captures", ".pcapng");

    private final String folder;
    private final String extension;

    Kind(String folder, String extension) {
      this.folder = folder;
      this.extension = extension;
    }

    public String folder() {
      return folder;
    }
  }

  /** The owner's name, encoded as in a URL so that it cannot lead out of the folder. */
  public String name() {
    String stem = URLEncoder.encode(owner, UTF_8).replace("*", "%2A");
    if (stem.length() > LONGEST_STEM) {
      stem = stem.substring(0, LONGEST_STEM) + "-" + UUID.nameUUIDFromBytes(owner.getBytes(UTF_8));
    }
    return stem + kind.extension;
  }
}
