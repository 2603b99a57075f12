package org.hoardlab.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;

/** A medium on which every frame takes a millisecond and none is lost. */
public final class FakeTransmitter implements Transmitter {
  private static final Duration FRAME = Duration.ofMillis(1);

  public final List<Frame> sent = new ArrayList<>();

  private final Clock clock;
  private final Set<Consumer<Frame>> listeners = new LinkedHashSet<>();

  public FakeTransmitter(Clock clock) {
    this.clock = clock;
  }

  public Timer tune(Consumer<Frame> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  @Override
  public void broadcast(Frame frame, Runnable ready) {
    sent.add(frame);
    clock.after(
        FRAME,
        () -> {
          List.copyOf(listeners).forEach(listener -> listener.accept(frame));
          ready.run();
        });
  }

  @Override
  public long airtime() {
    return broadcastAirtime();
  }

  @Override
  public long broadcastAirtime() {
    return sent.size() * FRAME.toNanos();
  }
}
