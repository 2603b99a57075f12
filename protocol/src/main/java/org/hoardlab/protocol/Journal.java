package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.state.JournalEntry;

/** A station's storage, which outlives the station. */
public interface Journal {
  /** Returns only once the entry would survive a crash. */
  void append(JournalEntry entry);

  /** Hands over every entry, oldest first. */
  void replay(Consumer<JournalEntry> reader);
}
