package org.hoardlab.hoarding;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The log that a device keeps while its user browses. Not thread-safe. */
public final class DeviceLog {
  /** Keeps the rounding of logarithms from lifting a dwell above a mean that it equals. */
  private static final double ROUNDING = 1e-9;

  private final SessionRules rules;
  private final List<List<PageView>> complete = new ArrayList<>();
  private List<PageView> open = new ArrayList<>();
  private double sumOfLogDwells;
  private long dwells;

  public DeviceLog(SessionRules rules) {
    this.rules = rules;
  }

  /** Adds a view, which must not be earlier than the one before. */
  public void add(PageView view) {
    if (!open.isEmpty()) {
      PageView previous = open.get(open.size() - 1);
      if (view.time().isBefore(previous.time())) {
        throw new IllegalArgumentException("the view of " + view.url() + " is out of order");
      }
      if (previous.mix().equals(view.mix()) && rules.relation().holds(previous, view)) {
        sumOfLogDwells += StrictMath.log(dwell(previous, view));
        dwells++;
      } else {
        closeBrowser();
      }
    }
    open.add(view);
  }

  /** Completes the open session, if there is one. */
  public void closeBrowser() {
    if (!open.isEmpty()) {
      complete.add(open);
      open = new ArrayList<>();
    }
  }

  /**
   * Removes and returns the sessions that are complete at this instant (Def. 7 of Bürklen 2007).
   * Their content weights rest on all of the user's in-session dwells so far.
   */
  public List<Session> takeComplete(Instant now) {
    if (!open.isEmpty()
        && rules.relation().lapsesAfter(Duration.between(open.get(open.size() - 1).time(), now))) {
      closeBrowser();
    }
    return take();
  }

  /** Closes the browser, then removes and returns every session. */
  public List<Session> takeAll() {
    closeBrowser();
    return take();
  }

  /** The geometric mean of the in-session dwells so far, in seconds, each counted as at least 1. */
  double meanDwell() {
    return dwells == 0 ? 1 : StrictMath.exp(sumOfLogDwells / (double) dwells);
  }

  private List<Session> take() {
    double bar = meanDwell() * (1 + ROUNDING);
    List<Session> sessions = complete.stream().map(views -> weigh(views, bar)).toList();
    complete.clear();
    return sessions;
  }

  private Session weigh(List<PageView> views, double bar) {
    List<Visit> visits = new ArrayList<>(views.size());
    for (int i = 0; i < views.size(); i++) {
      PageView view = views.get(i);
      double weight = rules.lastPageWeight();
      if (i + 1 < views.size()) {
        weight = dwell(view, views.get(i + 1)) * rules.gamma() > bar ? 1 : 0;
      }
      visits.add(new Visit(view.time(), view.url(), view.size(), weight));
    }
    return new Session(visits, views.get(0).mix(), views.get(0).place());
  }

  private static double dwell(PageView view, PageView next) {
    return Math.max(1, Duration.between(view.time(), next.time()).toMillis() / 1e3);
  }
}
