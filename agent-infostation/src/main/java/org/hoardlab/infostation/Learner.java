package org.hoardlab.infostation;

import java.util.List;
import org.hoardlab.hoarding.Session;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.state.JournalEntry;

/** Takes in what a station is taught. */
public interface Learner {
  /** Learns sessions of one user. */
  void learn(List<Session> sessions);

  void endEpoch();

  /** Learns what a journal's entry says that its station learned. */
  default void learn(JournalEntry entry) {
    if (entry.hasEpochEnded()) {
      endEpoch();
    }
    List<Session> sessions =
        entry.getArrival().getSessionsList().stream()
            .filter(JournalEntry.Accepted::getLearned)
            .map(accepted -> Messages.session(accepted.getSession()))
            .toList();
    if (!sessions.isEmpty()) {
      learn(sessions);
    }
  }
}
