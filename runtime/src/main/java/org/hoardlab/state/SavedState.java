package org.hoardlab.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hoardlab.device.Uploads;
import org.hoardlab.hoarding.Session;
import org.hoardlab.infostation.Learner;
import org.hoardlab.input.BadInputException;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;

/** A folder with all that each station of a trial has learned, from which another run can start. */
public final class SavedState {
  private SavedState() {}

  /**
   * Replays a station's saved state to the learner, epoch by epoch. A station without a file learns
   * nothing.
   */
  public static void teach(Path folder, String station, Learner learner) {
    if (Files.exists(file(folder, station))) {
      JournalFile.read(file(folder, station), learner::learn);
    }
  }

  /**
   * Reads all the state that an experiment starts from, so that its faults show before a run.
   *
   * @return a warning for each station that has no saved state
   */
  public static List<String> check(Experiment experiment) {
    Set<Path> read = new HashSet<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (Scenario scenario : experiment.trials().stream().map(trial -> trial.scenario()).toList()) {
      Path folder = scenario.hoarding().state().orElse(null);
      if (folder == null) {
        continue;
      }
      List<Path> files =
          scenario.stations().stream().map(station -> file(folder, station.name())).toList();
      if (files.stream().noneMatch(Files::exists)) {
        throw new BadInputException(
            folder,
            0,
            "holds no state of this scenario's stations; run --save-state writes such a folder, with one inside for each trial if there are several");
      }
      for (Path file : files) {
        if (!Files.exists(file)) {
          warnings.add(file + ": no such file, so that station starts without saved state");
        } else if (read.add(file)) {
          JournalFile.read(file, entry -> {});
        }
      }
    }
    return List.copyOf(warnings);
  }

  /**
   * Saves the sessions and epochs that {@code teacher} passes to its learner. An epoch that is
   * still open is saved as ended.
   */
  public static void save(Path folder, String station, Consumer<Learner> teacher) {
    try {
      Files.createDirectories(folder);
      Path draft = folder.resolve(file(folder, station).getFileName() + ".part");
      Files.deleteIfExists(draft);
      try (JournalFile journal = JournalFile.open(draft)) {
        StateWriter writer = new StateWriter(journal);
        teacher.accept(writer);
        if (writer.epochOpen) {
          writer.endEpoch();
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

  private static final class StateWriter implements Learner {
    private final JournalFile journal;
    private boolean epochOpen;

    StateWriter(JournalFile journal) {
      this.journal = journal;
    }

    @Override
    public void learn(List<Session> sessions) {
      JournalEntry.Arrival.Builder arrival = JournalEntry.Arrival.newBuilder();
      sessions.forEach(
          session ->
              arrival
                  .addSessionsBuilder()
                  .setSession(Uploads.toMessage("", session))
                  .setLearned(true));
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
