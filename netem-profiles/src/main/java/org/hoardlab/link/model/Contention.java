package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.link.WifiStandard;

/**
 * Decides who sends next on an 802.11 medium, by its distributed coordination function. Each sender
 * waits a random number of idle slots, and those that end on the same slot collide.
 */
final class Contention<S extends Contention.Sender> {
  /** The station, or one device. */
  static class Sender {
    private int failures;

    /**
     * The idle slot in which this sender's backoff ends. The backoff counts down even with an empty
     * queue (post-backoff).
     */
    private long turn = -1;
  }

  private final WifiStandard standard;
  private final UniformRandomProvider random;
  private final List<S> waiting = new ArrayList<>();
  private long firstTurn = NEVER;

  /** When the last transmission ends, and how many idle slots had passed before it. */
  private long idleSince = -1_000_000_000;

  private long slots;

  Contention(WifiStandard standard, UniformRandomProvider random) {
    this.standard = standard;
    this.random = random;
  }

  /** Adds a sender whose queue is no longer empty. */
  void add(S sender, long now) {
    Sender added = sender;
    long idle = now - idleSince - standard.difs();
    long slot = idle <= 0 ? slots : slots + (idle + standard.slot() - 1) / standard.slot();
    if (added.turn < slot) {
      added.turn = idle >= 0 ? slot : slot + backoff(added);
    }
    waiting.add(sender);
    firstTurn = Math.min(firstTurn, added.turn);
  }

  /** When the next transmission begins, or {@link Link#NEVER}. */
  long nextStart() {
    return waiting.isEmpty()
        ? NEVER
        : idleSince + standard.difs() + (firstTurn - slots) * standard.slot();
  }

  /**
   * Moves the senders whose backoff ends at {@link #nextStart} to the list; several mean a
   * collision. A call of {@link #busyUntil} must follow.
   */
  void start(List<S> senders) {
    slots = firstTurn;
    firstTurn = NEVER;
    for (int i = waiting.size() - 1; i >= 0; i--) {
      Sender sender = waiting.get(i);
      if (sender.turn == slots) {
        senders.add(waiting.remove(i));
      } else {
        firstTurn = Math.min(firstTurn, sender.turn);
      }
    }
  }

  void busyUntil(long time) {
    idleSince = time;
  }

  /**
   * Draws the backoff that follows a transmission. Each consecutive failure doubles the contention
   * window.
   */
  void ended(Sender sender, boolean succeeded) {
    sender.failures = succeeded ? 0 : (sender.failures + 1) % WifiStandard.ATTEMPTS;
    sender.turn = slots + backoff(sender);
  }

  private int backoff(Sender sender) {
    return random.nextInt(
        Math.min(WifiStandard.WIDEST_WINDOW + 1, (standard.window() + 1) << sender.failures));
  }
}
