package org.hoardlab.testing;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/** Radios on which every exchange takes a second, with its body coming in evenly. */
public final class FakeRadio implements Radio {
  public static final Duration EXCHANGE = Duration.ofSeconds(1);

  private final Clock clock;
  private final Server origin;
  private final Server station;
  private final FakeTransmitter broadcasts;
  private boolean covered;

  /** Whichever station the device attaches to, that server and that transmitter stand for it. */
  public FakeRadio(Clock clock, Server origin, Server station, FakeTransmitter broadcasts) {
    this.clock = clock;
    this.origin = origin;
    this.station = station;
    this.broadcasts = broadcasts;
  }

  public boolean hasCellularCoverage() {
    return covered;
  }

  @Override
  public Connection cellular(Protocol protocol) {
    return new FakeConnection(origin);
  }

  @Override
  public void cellularCoverage(boolean present) {
    covered = present;
  }

  @Override
  public Attachment attach(String name) {
    return new Attachment() {
      @Override
      public Connection connect(Protocol protocol) {
        return new FakeConnection(station);
      }

      @Override
      public Timer tune(Consumer<Frame> listener) {
        return broadcasts.tune(listener);
      }
    };
  }

  private final class FakeConnection implements Connection {
    private final Server server;
    private Timer end = Timer.NONE;
    private long start;
    private long bytesUp;
    private Reply reply = new Reply.Refusal();

    FakeConnection(Server server) {
      this.server = server;
    }

    @Override
    public Supplier<Exchange> send(Request request, Consumer<Exchange> done) {
      start = clock.now();
      bytesUp = request.bytes();
      reply = server.serve(request);
      end = clock.after(EXCHANGE, () -> done.accept(soFar(!(reply instanceof Reply.Refusal))));
      return () -> soFar(false);
    }

    @Override
    public void close() {
      end.cancel();
    }

    private Exchange soFar(boolean ok) {
      long body = reply.bytes() * (clock.now() - start) / EXCHANGE.toNanos();
      Answer answer =
          ok && reply instanceof Reply.Message message
              ? message.answer()
              : Answer.getDefaultInstance();
      return new Exchange(start, start, clock.now(), bytesUp, body, body, ok, answer);
    }
  }
}
