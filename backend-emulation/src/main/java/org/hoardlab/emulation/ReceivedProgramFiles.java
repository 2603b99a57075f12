package org.hoardlab.emulation;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.hoardlab.protocol.control.ProgramData;
import org.hoardlab.report.model.ProgramFile;
import org.hoardlab.run.Closer;
import org.hoardlab.run.TrialSink;

/** Writes the output and the captures that nodes send into a trial's results. */
final class ReceivedProgramFiles implements AutoCloseable {
  private final TrialSink sink;
  private final Map<ProgramFile, OutputStream> files = new HashMap<>();

  ReceivedProgramFiles(TrialSink sink) {
    this.sink = sink;
  }

  void append(ProgramData piece) {
    ProgramFile file = new ProgramFile(ProgramFile.Kind.valueOf(piece.getKind()), piece.getOwner());
    try {
      piece.getData().writeTo(files.computeIfAbsent(file, sink::create));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void close() {
    try (Closer all = new Closer()) {
      files.values().forEach(all::add);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static UncheckedIOException unwritable(IOException e) {
    return new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
  }
}
