package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Responder;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;
import org.hoardlab.web.Protocol;
import org.junit.jupiter.api.Test;

class ModelConnectionTest {
  private static final long SECOND = 1_000_000_000;
  private static final Reply PAGE = new Reply.Part(0, 0, 10_000);

  private final EventQueue clock = new EventQueue();
  private final List<Exchange> ended = new ArrayList<>();

  /** Page 0 begins after a second, and its second half follows a second later. */
  private void handle(Request request, Responder responder) {
    if (((Request.Get) request).page() == 0) {
      clock.at(SECOND, () -> responder.begin(PAGE, 5_000));
      clock.at(2 * SECOND, () -> responder.release(5_000));
    } else {
      responder.sendWhole(PAGE);
    }
  }

  private Connection connect(Protocol protocol) {
    Link link = new Link(LinkProfiles.WLAN, clock, new Seed(1));
    return new ModelConnection(clock, link.connect(), protocol, this::handle);
  }

  @Test
  void serverMayAnswerLaterAndInPieces() {
    Supplier<Exchange> progress =
        connect(Protocol.HTTP).send(new Request.Get(0, 0, false), ended::add);

    clock.runUntil(SECOND);
    assertThat(progress.get().bytesDown()).isZero();
    clock.runUntil(2 * SECOND);
    assertThat(progress.get().bodyBytes()).isEqualTo(5_000);
    assertThat(ended).isEmpty();
    clock.run();

    assertThat(ended).hasSize(1);
    assertThat(ended.get(0).bodyBytes()).isEqualTo(10_000);
    assertThat(ended.get(0).firstByte()).isBetween(SECOND, SECOND + SECOND / 50);
    assertThat(ended.get(0).end()).isBetween(2 * SECOND, 2 * SECOND + SECOND / 20);
  }

  @Test
  void withHttp2AnUnfinishedResponseHoldsUpNoOther() {
    Connection connection = connect(Protocol.H2);

    connection.send(new Request.Get(0, 0, false), ended::add);
    clock.runUntil(SECOND + SECOND / 2);
    connection.send(new Request.Get(1, 0, false), ended::add);
    clock.run();

    assertThat(ended).extracting(Exchange::start).containsExactly(SECOND + SECOND / 2, 0L);
    assertThat(ended.get(0).end()).isLessThan(2 * SECOND);
    assertThat(ended).extracting(Exchange::bodyBytes).containsOnly(10_000L);
  }
}
