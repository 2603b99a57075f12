package org.hoardlab.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** How a run keeps its rows. Its figures and its report are the same in each. */
public enum RowFormat {
  CSV,
  GZIP,
  NONE;

  /** timing.csv has only one line for each trial, and so is always written as plain CSV. */
  RowFormat of(RowFile rows) {
    return rows == RowFile.TIMING ? CSV : this;
  }

  /** Compresses the output as one gzip member. A gzip file may hold any number of members. */
  OutputStream wrap(OutputStream out) throws IOException {
    return this != GZIP
        ? out
        : new GZIPOutputStream(out, 1 << 16) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
