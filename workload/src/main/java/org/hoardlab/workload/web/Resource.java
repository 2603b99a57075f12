package org.hoardlab.workload.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.hoardlab.units.Bytes;

/** What the origin server answers for one URL. */
public interface Resource {
  String contentType();

  Bytes size();

  /** Exactly {@link #size} bytes, the same each time. */
  InputStream open() throws IOException;

  /** The resource as it is sent to a browser that accepts gzip. Only text gets smaller. */
  Resource compressed();

  /** The whole content. */
  default byte[] bytes() {
    try (InputStream in = open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
