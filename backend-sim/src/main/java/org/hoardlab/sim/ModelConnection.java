package org.hoardlab.sim;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hoardlab.link.model.Flow;
import org.hoardlab.link.model.TcpConnection;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.time.Clock;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP connection in the link model: it carries as many bytes as the real one, by count. With
 * HTTP/2, whole responses follow each other in the order of their requests.
 */
final class ModelConnection implements Connection {
  // The sizes of TLS 1.3 and HTTP/2 are those on the emulation's sockets.
  private static final int CLIENT_HELLO = 372;
  private static final int SERVER_HELLO = 633;
  private static final int CLIENT_FINISHED = 96;
  private static final int SESSION_TICKET = 604;

  /** The settings that each end sends first, and the fields that a first request has in full. */
  private static final int H2_PREFACE = 140;

  private static final int RECORD = 16_000;
  private static final int RECORD_OVERHEAD = 38;
  private static final int FRAME_HEADER = 9;

  private final Clock clock;
  private final Server server;
  private final Protocol protocol;
  private final TcpConnection tcp;

  /** Exchanges whose request has not arrived yet, and those whose response has not. */
  private final Queue<ModelExchange> requests = new ArrayDeque<>(1);

  private final Queue<ModelExchange> responses = new ArrayDeque<>(1);
  private boolean secured;

  /** What the server still has to send before its first response. */
  private int beforeResponse;

  ModelConnection(Clock clock, TcpConnection tcp, Protocol protocol, Server server) {
    this.clock = clock;
    this.tcp = tcp;
    this.protocol = protocol;
    this.server = server;
    secured = !protocol.usesTls();
    if (!secured) {
      send(tcp.up(), CLIENT_HELLO, () -> send(tcp.down(), SERVER_HELLO, this::finishHandshake));
    }
  }

  @Override
  public Supplier<Exchange> send(Request request, Consumer<Exchange> done) {
    ModelExchange exchange = new ModelExchange(request, done);
    requests.add(exchange);
    if (secured) {
      exchange.writeRequest();
      awaitRequest();
    }
    return () -> exchange.soFar(false);
  }

  @Override
  public void close() {
    tcp.abort();
  }

  private static void send(Flow flow, int bytes, Runnable arrived) {
    flow.write(bytes);
    flow.whenReceived(flow.written(), arrived);
  }

  private void finishHandshake() {
    int preface = protocol == Protocol.H2 ? H2_PREFACE : 0;
    secured = true;
    beforeResponse = SESSION_TICKET + preface;
    tcp.up().write(CLIENT_FINISHED + preface);
    requests.forEach(ModelExchange::writeRequest);
    awaitRequest();
  }

  private void awaitRequest() {
    if (!requests.isEmpty()) {
      tcp.up()
          .whenReceived(
              requests.element().requestEnd,
              () -> {
                requests.remove().respond();
                awaitRequest();
              });
    }
  }

  private void awaitResponse() {
    ModelExchange next = responses.element();
    if (tcp.down().received() >= next.headEnd) {
      next.firstByte = clock.now();
    }
    tcp.down().mark(next.headEnd);
    tcp.down()
        .whenReceived(
            next.responseEnd,
            () -> {
              Exchange whole = next.soFar(!(next.reply instanceof Reply.Refusal));
              responses.remove();
              if (!responses.isEmpty()) {
                awaitResponse();
              }
              next.done.accept(whole);
            });
  }

  private long onTheWire(long bytes) {
    int each =
        !protocol.usesTls() ? 0 : RECORD_OVERHEAD + (protocol == Protocol.H2 ? FRAME_HEADER : 0);
    return bytes + (bytes + RECORD - 1) / RECORD * each;
  }

  private final class ModelExchange {
    final Request request;
    final Consumer<Exchange> done;
    final long start = clock.now();
    @Nullable Reply reply;

    // Places in the two flows.
    long requestEnd;
    long responseStart;
    long headEnd;
    long responseEnd;
    long firstByte = Long.MAX_VALUE;

    ModelExchange(Request request, Consumer<Exchange> done) {
      this.request = request;
      this.done = done;
    }

    void writeRequest() {
      tcp.up().write(onTheWire(request.bytes(protocol)));
      requestEnd = tcp.up().written();
    }

    void respond() {
      reply = server.serve(request);
      responseStart = tcp.down().written() + beforeResponse;
      headEnd = responseStart + reply.headBytes();
      responseEnd = responseStart + onTheWire(reply.headBytes() + reply.bytes());
      beforeResponse = 0;
      tcp.down().write(responseEnd - tcp.down().written());
      responses.add(this);
      if (responses.size() == 1) {
        awaitResponse();
      }
    }

    Exchange soFar(boolean ok) {
      long now = clock.now();
      long head = reply == null ? 0 : reply.headBytes();
      long received =
          reply == null
              ? 0
              : Math.max(0, Math.min(head + reply.bytes(), tcp.down().received() - responseStart));
      long began = Math.min(firstByte, equals(responses.peek()) ? tcp.down().markedAt() : now);
      Answer answer =
          ok && reply instanceof Reply.Message message
              ? message.answer()
              : Answer.getDefaultInstance();
      return new Exchange(
          start,
          Math.min(began, now),
          now,
          request.bytes(protocol),
          received,
          Math.max(0, received - head),
          ok,
          answer);
    }
  }
}
