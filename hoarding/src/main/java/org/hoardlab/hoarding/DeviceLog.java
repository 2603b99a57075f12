package org.hoardlab.hoarding;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** The log that a device keeps while its user browses. Not thread-safe. */
public final class DeviceLog {
  /**
   * A tolerance, so that rounding in the logarithms cannot make a dwell seem longer than a mean
   * that it equals.
   */
  private static final double ROUNDING = 1e-9;

  /** The first view of a session. */
  private record Start(int view, ProfileMix mix, @Nullable Point place) {}

  private final SessionRules rules;
  private final Views views = new Views();
  private final List<Start> starts = new ArrayList<>();

  /** The last view of the open session, if there is one. */
  private @Nullable PageView previous;

  private int sessionsTaken;
  private double sumOfLogDwells;
  private long dwells;

  public DeviceLog(SessionRules rules) {
    this.rules = rules;
  }

  /** Adds a view, which must not be earlier than the one before. */
  public void add(PageView view) {
    if (previous != null) {
      if (view.time().isBefore(previous.time())) {
        throw new IllegalArgumentException("the view of " + view.url() + " is out of order");
      }
      if (previous.mix().equals(view.mix()) && rules.relation().holds(previous, view)) {
        sumOfLogDwells += StrictMath.log(dwell(previous.time(), view.time()));
        dwells++;
      } else {
        closeBrowser();
      }
    }
    if (previous == null) {
      starts.add(new Start(views.count(), view.mix(), view.place()));
    }
    views.add(view);
    previous = view;
  }

  /** Completes the open session, if there is one. */
  public void closeBrowser() {
    previous = null;
  }

  /**
   * Returns the sessions that are complete at this instant (Def. 7 of Bürklen 2007) and have not
   * been taken before. Their content weights rest on all of the user's in-session dwells so far.
   */
  public List<Session> takeComplete(Instant now) {
    if (previous != null && rules.relation().lapsesAfter(Duration.between(previous.time(), now))) {
      closeBrowser();
    }
    int first = sessionsTaken;
    sessionsTaken = previous == null ? starts.size() : starts.size() - 1;
    return sessions(first, sessionsTaken);
  }

  /**
   * Closes the browser, and returns every session, taken or not, with content weights from all
   * dwell times.
   */
  public List<Session> all() {
    closeBrowser();
    return sessions(0, starts.size());
  }

  /** The geometric mean of the in-session dwells so far, in seconds, each counted as at least 1. */
  double meanDwell() {
    return dwells == 0 ? 1 : StrictMath.exp(sumOfLogDwells / (double) dwells);
  }

  private List<Session> sessions(int from, int to) {
    return from == to ? List.of() : IntStream.range(from, to).mapToObj(this::session).toList();
  }

  private Session session(int number) {
    Start start = starts.get(number);
    int end = number + 1 < starts.size() ? starts.get(number + 1).view() : views.count();
    double bar = meanDwell() * (1 + ROUNDING);
    List<Visit> visits = new ArrayList<>(end - start.view());
    for (int i = start.view(); i < end; i++) {
      double weight = rules.lastPageWeight();
      if (i + 1 < end) {
        weight = dwell(views.time(i), views.time(i + 1)) * rules.gamma() > bar ? 1 : 0;
      }
      visits.add(views.visit(i, weight));
    }
    return new Session(visits, start.mix(), start.place());
  }

  private static double dwell(Instant view, Instant next) {
    return Math.max(1, Duration.between(view, next).toMillis() / 1e3);
  }
}
