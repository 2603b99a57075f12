package org.hoardlab.device;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.hoardlab.hoarding.DeviceLog;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.SessionEvent;
import org.hoardlab.protocol.radio.LoggedSession;

/** The device's log: the sessions that it has to upload, and which of its views were hits. */
final class BrowsingLog {
  private final Ports ports;
  private final DeviceLog log;
  private final BitSet hits = new BitSet();
  private final List<LoggedSession> unacknowledged = new ArrayList<>(0);
  private int views;
  private int sessions;

  BrowsingLog(Ports ports, SessionRules rules) {
    this.ports = ports;
    log = new DeviceLog(rules);
  }

  static Instant instant(long time) {
    return Instant.EPOCH.plusNanos(time);
  }

  void add(PageView view, boolean hit) {
    log.add(view);
    hits.set(views++, hit);
  }

  void closeBrowser() {
    log.closeBrowser();
  }

  /** The complete sessions that no station has acknowledged, oldest first. */
  List<LoggedSession> unacknowledged(long now) {
    for (Session session : log.takeComplete(instant(now))) {
      unacknowledged.add(Uploads.toMessage(ports.name() + "#" + ++sessions, session));
    }
    return List.copyOf(unacknowledged);
  }

  void acknowledged(int count, String station) {
    List<LoggedSession> safe = unacknowledged.subList(0, count);
    SessionEvent.Builder event =
        SessionEvent.newBuilder()
            .setKind(SessionEvent.Kind.UPLOADED)
            .setStation(station)
            .setTime(ports.clock().now());
    for (LoggedSession session : safe) {
      ports
          .recorder()
          .record(
              Measurement.newBuilder().setSessionEvent(event.setSession(session.getId())).build());
    }
    safe.clear();
  }

  /** Closes the log, and adds its hit ratios to the totals. */
  void addRatios(DeviceTotals.Builder totals) {
    PrimitiveIterator.OfInt view = IntStream.range(0, views).iterator();
    HitRatios ratios = HitRatios.of(log.all(), visit -> hits.get(view.nextInt()));
    if (Double.isFinite(ratios.hit())) {
      totals.setDistinctHitRatio(ratios.hit());
    }
    if (Double.isFinite(ratios.content())) {
      totals.setContentHitRatio(ratios.content()).setPathHitRatio(ratios.path());
    }
  }
}
