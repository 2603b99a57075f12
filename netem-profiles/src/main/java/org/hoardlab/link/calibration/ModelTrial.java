package org.hoardlab.link.calibration;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.model.Connection;
import org.hoardlab.link.model.Link;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;

/** A trial in virtual time. */
final class ModelTrial implements Trial {
  private final EventQueue clock = new EventQueue();
  private final Link link;
  private final Connection connection;

  ModelTrial(LinkProfile profile, Seed seed) {
    link = new Link(profile, clock, seed);
    connection = link.connect();
  }

  @Override
  public long[] time(Exchange... exchanges) {
    long start = clock.now();
    long expected = connection.down().written();
    serve(List.of(exchanges), connection.up().written());
    connection.up().write(Stream.of(exchanges).mapToLong(Exchange::up).sum());
    long[] times = new long[exchanges.length];
    for (int i = 0; i < times.length; i++) {
      AtomicBoolean whole = new AtomicBoolean();
      expected += exchanges[i].down();
      connection.down().whenReceived(expected, () -> whole.set(true));
      while (!whole.get() && clock.step()) {}
      times[i] = clock.now() - start;
    }
    return times;
  }

  private void serve(List<Exchange> exchanges, long position) {
    if (!exchanges.isEmpty()) {
      Exchange first = exchanges.get(0);
      Runnable answer =
          () -> {
            connection.down().write(first.down());
            serve(exchanges.subList(1, exchanges.size()), position + first.up());
          };
      connection.up().whenReceived(position + first.up(), answer);
    }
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
