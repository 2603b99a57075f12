package org.hoardlab.device;

import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.Visit;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.units.Point;

/** Sessions in the form in which devices upload them and stations store them. */
public final class Uploads {
  private Uploads() {}

  public static LoggedSession toMessage(String id, Session session) {
    LoggedSession.Builder message =
        LoggedSession.newBuilder().setId(id).addAllMix(Messages.toMessage(session.mix().shares()));
    Point place = session.place();
    if (place != null) {
      message.setX(place.x()).setY(place.y());
    }
    for (Visit visit : session.visits()) {
      message.addViews(
          LoggedSession.View.newBuilder()
              .setUrl(visit.url())
              .setEpochMillis(visit.time().toEpochMilli())
              .setSize(visit.size().count())
              .setContentWeight(visit.weight()));
    }
    return message.build();
  }
}
