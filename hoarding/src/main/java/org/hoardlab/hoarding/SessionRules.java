package org.hoardlab.hoarding;

import java.util.List;

/**
 * How a log becomes sessions with content weights (§3.5 of Bürklen 2007). A change of the profile
 * mix ends a session under every relation.
 *
 * @param gamma a view is content if its dwell times this exceeds the user's geometric mean dwell
 * @param lastPageWeight the content weight of a session's last view, which has no dwell
 */
public record SessionRules(SessionRelation relation, double gamma, double lastPageWeight) {
  public static final SessionRules DEFAULT =
      new SessionRules(SessionRelation.within(SessionRelation.DEFAULT_GAP), 0.75, 0.45);

  public SessionRules {
    Checks.notNegative("gamma", gamma);
    Checks.share("the last page's weight", lastPageWeight);
  }

  public SessionRules withRelation(SessionRelation other) {
    return new SessionRules(other, gamma, lastPageWeight);
  }

  /** All sessions of a finished log, in order of time. */
  public List<Session> split(UserLog log) {
    return split(log.views());
  }

  /** All sessions in one user's views, which are in order of time. */
  public List<Session> split(List<PageView> views) {
    DeviceLog log = new DeviceLog(this);
    views.forEach(log::add);
    return log.all();
  }
}
