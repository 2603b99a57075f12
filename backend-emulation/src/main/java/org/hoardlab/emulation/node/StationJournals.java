package org.hoardlab.emulation.node;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.control.StoredEntry;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.World;
import org.hoardlab.state.JournalFile;

/** The journal files of a node's stations in one trial. A restarted node finds them again. */
final class StationJournals implements Closeable {
  private final Path root;
  private final Path folder;
  private final List<String> agents;
  private final Map<String, JournalFile> journals = new TreeMap<>();

  /** Keeps the journals below the root, in a folder named after the trial's token. */
  StationJournals(Path root, String token, World world) {
    this.root = root;
    folder = root.resolve(UUID.fromString(token).toString());
    agents = world.agents().stream().map(AgentSpec::name).toList();
  }

  /** A station's name may be any text, so its file is named by its number among the agents. */
  Journal open(String station) {
    try {
      // The journals of an earlier trial are of no more use.
      if (Files.exists(root) && !Files.exists(folder)) {
        PathUtils.deleteDirectory(root);
      }
      JournalFile journal =
          JournalFile.open(
              Files.createDirectories(folder).resolve(agents.indexOf(station) + ".journal"));
      journals.put(station, journal);
      return journal;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot open the journal of " + station + ": " + e, e);
    }
  }

  /** Passes every journal entry to the consumer, station by station. */
  void replay(Consumer<StoredEntry> entries) {
    journals.forEach(
        (station, journal) ->
            journal.replay(
                entry ->
                    entries.accept(
                        StoredEntry.newBuilder().setStation(station).setEntry(entry).build())));
  }

  @Override
  public void close() throws IOException {
    for (JournalFile journal : journals.values()) {
      journal.close();
    }
  }
}
