package org.hoardlab.sim;

import java.util.function.Consumer;
import org.hoardlab.link.model.Flow;
import org.hoardlab.link.model.TcpConnection;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.time.Clock;

/** An HTTP connection in the link model: it carries as many bytes as the real one, by count. */
final class ModelConnection implements Connection {
  private final Clock clock;
  private final Server server;
  private final TcpConnection tcp;
  private long start;
  private long bytesUp;
  private long receivedBefore;
  private long headBytes;

  ModelConnection(Clock clock, TcpConnection tcp, Server server) {
    this.clock = clock;
    this.server = server;
    this.tcp = tcp;
  }

  @Override
  public void send(Request request, Consumer<Exchange> done) {
    start = clock.now();
    tcp.down().mark(Long.MAX_VALUE);
    bytesUp = request.bytes();
    receivedBefore = tcp.down().written();
    tcp.up().write(bytesUp);
    tcp.up().whenReceived(tcp.up().written(), () -> respond(server.serve(request), done));
  }

  @Override
  public Exchange progress() {
    return soFar(false, Answer.getDefaultInstance());
  }

  @Override
  public void close() {
    tcp.abort();
  }

  private void respond(Reply reply, Consumer<Exchange> done) {
    Answer answer =
        reply instanceof Reply.Message message ? message.answer() : Answer.getDefaultInstance();
    Runnable complete = () -> done.accept(soFar(!(reply instanceof Reply.Refusal), answer));
    headBytes = reply.headBytes();
    Flow down = tcp.down();
    down.write(headBytes + reply.bytes());
    down.mark(receivedBefore + headBytes);
    down.whenReceived(down.written(), complete);
  }

  private Exchange soFar(boolean ok, Answer answer) {
    long received = tcp.down().received() - receivedBefore;
    long now = clock.now();
    return new Exchange(
        start,
        Math.min(tcp.down().markedAt(), now),
        now,
        bytesUp,
        received,
        Math.max(0, received - headBytes),
        ok,
        answer);
  }
}
