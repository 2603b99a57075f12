package org.hoardlab.sim;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.state.JournalEntry;

/**
 * The journal of a simulated station. Memory is enough, as a simulated host cannot crash while the
 * run goes on.
 */
final class MemoryJournal implements Journal {
  /** Discards all entries, for runs that do not save station state. */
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
