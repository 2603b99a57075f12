package org.hoardlab.sim;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.state.JournalEntry;

/** The journal of a simulated station, whose host cannot crash apart from the run. */
final class MemoryJournal implements Journal {
  /** For a station whose state nobody saves. */
  static final Journal NONE =
      new Journal() {
        @Override
        public void append(JournalEntry entry) {}

        @Override
        public void replay(Consumer<JournalEntry> reader) {}
      };

  private final List<ByteString> entries = new ArrayList<>();

  @Override
  public void append(JournalEntry entry) {
    entries.add(entry.toByteString());
  }

  @Override
  public void replay(Consumer<JournalEntry> reader) {
    try {
      for (ByteString entry : entries) {
        reader.accept(JournalEntry.parseFrom(entry));
      }
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }
}
