package org.hoardlab.infostation;

import java.time.Instant;
import java.util.List;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.Visit;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.units.Bytes;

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
            .map(accepted -> session(accepted.getSession()))
            .toList();
    if (!sessions.isEmpty()) {
      learn(sessions);
    }
  }

  private static Session session(LoggedSession message) {
    return new Session(
        message.getViewsList().stream()
            .map(
                view ->
                    new Visit(
                        Instant.ofEpochMilli(view.getEpochMillis()),
                        view.getUrl(),
                        new Bytes(view.getSize()),
                        view.getContentWeight()))
            .toList(),
        new ProfileMix(Messages.weights(message.getMixList())),
        message.hasX() ? Messages.place(message) : null);
  }
}
