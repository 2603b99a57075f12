package org.hoardlab.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.state.JournalEntry;

/** A journal that a test can hand to a second station, as if the first had crashed. */
public final class FakeJournal implements Journal {
  private final List<JournalEntry> entries = new ArrayList<>();

  @Override
  public void append(JournalEntry entry) {
    entries.add(entry);
  }

  @Override
  public void replay(Consumer<JournalEntry> reader) {
    entries.forEach(reader);
  }
}
