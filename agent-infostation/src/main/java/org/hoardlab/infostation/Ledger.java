package org.hoardlab.infostation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.backhaul.Forward;
import org.hoardlab.protocol.measure.SessionEvent;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.protocol.state.JournalEntry;

/**
 * All that a station remembers. It changes only by entries that are in the journal first, so
 * reading the journal again gives the same ledger, and no session counts twice.
 */
final class Ledger {
  private final String station;
  private final Journal journal;
  private final Learner learner;
  private final Set<String> seen = new HashSet<>();

  /**
   * For each neighbour, the sessions that it has not acknowledged yet, in the batches in which they
   * arrived.
   */
  private final Map<String, List<Forward>> owed = new TreeMap<>();

  private final List<SessionEvent> history = new ArrayList<>();
  private long epochsEnded;

  Ledger(String station, Journal journal, Learner learner) {
    this.station = station;
    this.journal = journal;
    this.learner = learner;
    journal.replay(this::apply);
  }

  /**
   * Stores one user's sessions, except duplicates. {@code mark} says whether each is learned here,
   * and which neighbours it must be forwarded to.
   */
  void accept(
      long time,
      List<LoggedSession> sessions,
      Function<LoggedSession, JournalEntry.Accepted> mark) {
    List<JournalEntry.Accepted> fresh =
        sessions.stream().filter(session -> !seen.contains(session.getId())).map(mark).toList();
    if (!fresh.isEmpty()) {
      write(
          JournalEntry.newBuilder()
              .setTime(time)
              .setArrival(JournalEntry.Arrival.newBuilder().addAllSessions(fresh)));
    }
  }

  /** Notes a neighbour's receipt, and returns false if its batch was already acknowledged. */
  boolean settle(long time, String neighbour, List<String> sessions) {
    boolean open =
        owed.getOrDefault(neighbour, List.of()).stream()
            .anyMatch(batch -> ids(batch).equals(sessions));
    if (open) {
      write(
          JournalEntry.newBuilder()
              .setTime(time)
              .setForwarded(
                  JournalEntry.Forwarded.newBuilder()
                      .setNeighbour(neighbour)
                      .addAllSessions(sessions)));
    }
    return open;
  }

  void endEpoch(long time) {
    write(
        JournalEntry.newBuilder()
            .setTime(time)
            .setEpochEnded(JournalEntry.EpochEnded.getDefaultInstance()));
  }

  long epochsEnded() {
    return epochsEnded;
  }

  Map<String, List<Forward>> owed() {
    return Collections.unmodifiableMap(owed);
  }

  /** Each time a session was learned or forwarded. */
  List<SessionEvent> history() {
    return Collections.unmodifiableList(history);
  }

  static List<String> ids(Forward batch) {
    return batch.getSessionsList().stream().map(LoggedSession::getId).toList();
  }

  private void write(JournalEntry.Builder builder) {
    JournalEntry entry = builder.build();
    journal.append(entry);
    apply(entry);
  }

  private void apply(JournalEntry entry) {
    learner.learn(entry);
    SessionEvent.Builder event =
        SessionEvent.newBuilder().setStation(station).setTime(entry.getTime());
    switch (entry.getKindCase()) {
      case ARRIVAL -> arrived(entry.getArrival(), event.setKind(SessionEvent.Kind.LEARNED));
      case FORWARDED -> forwarded(entry.getForwarded(), event.setKind(SessionEvent.Kind.FORWARDED));
      case EPOCH_ENDED -> epochsEnded++;
      case KIND_NOT_SET ->
          throw new IllegalStateException("the journal has an entry of unknown kind");
    }
  }

  private void arrived(JournalEntry.Arrival arrival, SessionEvent.Builder event) {
    Map<String, Forward.Builder> batches = new TreeMap<>();
    for (JournalEntry.Accepted accepted : arrival.getSessionsList()) {
      seen.add(accepted.getSession().getId());
      if (accepted.getLearned()) {
        history.add(event.setSession(accepted.getSession().getId()).build());
      }
      for (String neighbour : accepted.getOwedList()) {
        batches
            .computeIfAbsent(neighbour, unused -> Forward.newBuilder())
            .addSessions(accepted.getSession());
      }
    }
    batches.forEach(
        (neighbour, batch) ->
            owed.computeIfAbsent(neighbour, unused -> new ArrayList<>()).add(batch.build()));
  }

  private void forwarded(JournalEntry.Forwarded forwarded, SessionEvent.Builder event) {
    List<String> sessions = forwarded.getSessionsList();
    owed.computeIfPresent(
        forwarded.getNeighbour(),
        (unused, batches) -> {
          batches.removeIf(batch -> ids(batch).equals(sessions));
          return batches.isEmpty() ? null : batches;
        });
    event.setNeighbour(forwarded.getNeighbour());
    sessions.forEach(session -> history.add(event.setSession(session).build()));
  }
}
