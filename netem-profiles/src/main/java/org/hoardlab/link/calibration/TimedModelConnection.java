package org.hoardlab.link.calibration;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.model.Flow;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.model.TcpConnection;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;

/** A connection over the link model, in virtual time. */
final class TimedModelConnection implements TimedConnection {
  private final EventQueue clock = new EventQueue();
  private final Link link;
  private final TcpConnection connection;

  TimedModelConnection(LinkProfile profile, Seed seed) {
    link = new Link(profile, clock, seed);
    connection = link.connect();
  }

  @Override
  public long[] time(RequestSizes... exchanges) {
    long start = clock.now();
    long[] times = new long[exchanges.length];
    long requested = connection.up().written();
    connection.up().write(Stream.of(exchanges).mapToLong(RequestSizes::up).sum());
    Queue<Long> responseEnds = new ArrayDeque<>();
    for (int i = 0; i < times.length; i++) {
      requested += exchanges[i].up();
      await(connection.up(), requested);
      times[i] = clock.now() - start;
      connection.down().write(exchanges[i].down());
      responseEnds.add(connection.down().written());
    }
    for (int i = 0; i < times.length; i++) {
      await(connection.down(), responseEnds.remove());
      times[i] = exchanges[i].down() > 0 ? clock.now() - start : times[i];
    }
    return times;
  }

  private void await(Flow flow, long total) {
    AtomicBoolean arrived = new AtomicBoolean();
    flow.whenReceived(total, () -> arrived.set(true));
    while (!arrived.get() && clock.step()) {}
  }

  @Override
  public Traffic traffic() {
    return link.traffic();
  }

  @Override
  public void close() {
    connection.abort();
  }
}
