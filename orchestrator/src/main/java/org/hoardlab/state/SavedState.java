package org.hoardlab.state;

import java.util.function.Consumer;
import java.nio.file.Files;
import java.io.IOException;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.infostation.Learner;
import java.util.List;
import org.hoardlab.protocol.Messages;
import java.nio.file.Path;
import org.hoardlab.hoarding.Session;
import java.nio.file.StandardCopyOption;
import java.io.UncheckedIOException;
import static java.nio.charset.StandardCharsets.UTF_8;
import java.net.URLEncoder;

/** A folder with all that each station of a trial has learned, from which another run can start. */
public final class SavedState {
  private SavedState() {}

  /** Teaches what the station had learned, epoch by epoch. One without a file learns nothing. */
  public static void teach(Path folder, String station, Learner learner) {
    if (Files.exists(file(folder, station))) {
      JournalFile.read(file(folder, station), learner::learn);
    }
  }

  public static boolean holds(Path folder, String station) {
    return Files.exists(file(folder, station));
  }

  /** Writes down the lessons. Those of an epoch that is still open count as a last epoch. */
  public static void save(Path folder, String station, Consumer<Learner> lessons) {
    try {
      Files.createDirectories(folder);
      Path draft = folder.resolve(file(folder, station).getFileName() + ".part");
      Files.deleteIfExists(draft);
      try (JournalFile journal = JournalFile.open(draft)) {
        Scribe scribe = new Scribe(journal);
        lessons.accept(scribe);
        if (scribe.epochOpen) {
          scribe.endEpoch();
        }
      }
      Files.move(draft, file(folder, station), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot save station state in " + folder + ": " + e, e);
    }
  }

  private static Path file(Path folder, String station) {
    return folder.resolve(URLEncoder.encode(station, UTF_8).replace("*", "%2A") + ".state");
  }

  private static final class Scribe implements Learner {
    private final JournalFile journal;
    private boolean epochOpen;

    Scribe(JournalFile journal) {
      this.journal = journal;
    }

    @Override
    public void learn(List<Session> sessions) {
      JournalEntry.Arrival.Builder arrival = JournalEntry.Arrival.newBuilder();
      sessions.forEach(session -> arrival.addSessionsBuilder().setSession(Messages.toMessage("", session)).setLearned(true));
      write(JournalEntry.newBuilder().setArrival(arrival));
      epochOpen = true;
    }

    @Override
    public void endEpoch() {
      write(JournalEntry.newBuilder().setEpochEnded(JournalEntry.EpochEnded.getDefaultInstance()));
      epochOpen = false;
    }

    private void write(JournalEntry.Builder entry) {
      try {
        journal.write(entry.build());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
