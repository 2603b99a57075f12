package org.hoardlab.emulation.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Objects;
import java.util.jar.JarEntry;

/** Identifies the build, since results from nodes with different code would be meaningless. */
public final class Version {
  private static final String PACKAGE = "org/hoardlab/";

  private Version() {}

  /** The release and a checksum of its classes, as in "0.1.0 (build 5f3a9c01)". */
  public static String ofThisBuild() {
    String release =
        Objects.requireNonNullElse(
            Version.class.getPackage().getImplementationVersion(), "unpackaged");
    try {
      return release + " (build " + HexFormat.of().toHexDigits(checksum()) + ")";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int checksum() throws IOException {
    int sum = 0;
    for (URL place : Collections.list(Version.class.getClassLoader().getResources(PACKAGE))) {
      if (place.openConnection() instanceof JarURLConnection jar) {
        for (JarEntry entry : Collections.list(jar.getJarFile().entries())) {
          sum += entry.getName().startsWith(PACKAGE) ? (int) entry.getCrc() : 0;
        }
      }
    }
    return sum;
  }
}
