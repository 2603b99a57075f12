package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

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
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Responder;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.time.Clock;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP connection in the link model. It counts the bytes that a real connection would carry.
 * With HTTP/2, the pieces of different responses are interleaved in the order in which the server
 * sends them.
 */
final class ModelConnection implements Connection {
  // The sizes of the TLS 1.3 and HTTP/2 messages match those on the emulation's real sockets.
  private static final int CLIENT_HELLO = 372;
  private static final int SERVER_HELLO = 633;
  private static final int CLIENT_FINISHED = 96;
  private static final int SESSION_TICKET = 604;

  /**
   * The SETTINGS frames that each end sends first, and the header fields that HPACK cannot yet
   * compress in the first request.
   */
  private static final int H2_PREFACE = 140;

  private static final int RECORD = 16_000;
  private static final int RECORD_OVERHEAD = 38;
  private static final int FRAME_HEADER = 9;

  /** A part of a response: its payload bytes, and its offsets in the downstream TCP flow. */
  private record Piece(ModelExchange exchange, long bytes, long start, long end) {}

  private final Clock clock;
  private final RequestHandler server;
  private final Protocol protocol;
  private final TcpConnection tcp;

  /** The exchanges whose request has not arrived yet. */
  private final Queue<ModelExchange> requests = new ArrayDeque<>(1);

  /** The pieces of responses that are on their way. */
  private final Queue<Piece> pieces = new ArrayDeque<>(1);

  private boolean secured;
  private boolean closed;
  private @Nullable Runnable progress;

  /** The handshake bytes that the server still has to send before its first response. */
  private int beforeResponse;

  ModelConnection(Clock clock, TcpConnection tcp, Protocol protocol, RequestHandler server) {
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
  public void onProgress(Runnable action) {
    progress = action;
  }

  @Override
  public void close() {
    closed = true;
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
                ModelExchange arrived = requests.remove();
                arrived.queueingAtServer = tcp.down().queueingTime();
                server.handle(arrived.request, arrived);
                awaitRequest();
              });
    }
  }

  private void write(ModelExchange exchange, long bytes) {
    long start = tcp.down().written() + beforeResponse;
    long end = start + onTheWire(bytes);
    beforeResponse = 0;
    tcp.down().write(end - tcp.down().written());
    pieces.add(new Piece(exchange, bytes, start, end));
    if (pieces.size() == 1) {
      awaitPiece();
    }
  }

  private void awaitPiece() {
    Piece next = pieces.element();
    ModelExchange exchange = next.exchange;
    if (exchange.arrived == 0) {
      long headEnd = next.start + exchange.headBytes();
      if (tcp.down().received() >= headEnd) {
        exchange.firstByte = clock.now();
      }
      tcp.down().mark(headEnd);
    }
    awaitMore();
  }

  private void awaitMore() {
    Piece next = pieces.element();
    Runnable listener = progress;
    if (listener == null || tcp.down().received() >= next.end) {
      tcp.down().whenReceived(next.end, this::receivePiece);
    } else {
      tcp.down()
          .whenReceived(
              tcp.down().received() + 1,
              () -> {
                awaitMore();
                listener.run();
              });
    }
  }

  private void receivePiece() {
    ModelExchange exchange = pieces.element().exchange;
    exchange.firstByte = exchange.firstByte();
    exchange.arrived += pieces.remove().bytes;
    if (!pieces.isEmpty()) {
      awaitPiece();
    }
    Reply reply = requireNonNull(exchange.reply);
    if (exchange.arrived == reply.headBytes() + reply.bytes()) {
      exchange.done.accept(exchange.soFar(!(reply instanceof Reply.Refusal)));
    }
  }

  private long onTheWire(long bytes) {
    int each =
        !protocol.usesTls() ? 0 : RECORD_OVERHEAD + (protocol == Protocol.H2 ? FRAME_HEADER : 0);
    return bytes + (bytes + RECORD - 1) / RECORD * each;
  }

  private final class ModelExchange implements Responder {
    final Request request;
    final Consumer<Exchange> done;
    final long start = clock.now();
    @Nullable Reply reply;

    /** The offset of the request's end in the upstream TCP flow. */
    long requestEnd;

    /** The bytes of the response's pieces that have arrived whole. */
    long arrived;

    long firstByte = Long.MAX_VALUE;

    /** The metadata in the response's headers. */
    Answer head = Answer.getDefaultInstance();

    /**
     * The downlink's total queueing time when the exchange began, and when the request reached the
     * server.
     */
    final long queueingAtStart = tcp.down().queueingTime();

    long queueingAtServer;
    long backhaul;

    /** The queueing time that overlapped the wait for the backhaul, and so must not count twice. */
    long queueingInBackhaul;

    ModelExchange(Request request, Consumer<Exchange> done) {
      this.request = request;
      this.done = done;
    }

    void writeRequest() {
      tcp.up().write(onTheWire(request.bytes(protocol)));
      requestEnd = tcp.up().written();
    }

    @Override
    public void begin(Reply begun, long bodyBytes) {
      reply = begun;
      write(this, begun.headBytes() + bodyBytes);
    }

    @Override
    public void release(long bodyBytes) {
      if (bodyBytes > 0) {
        write(this, bodyBytes);
      }
    }

    @Override
    public void setValidated(long time) {
      head = Answer.newBuilder().setValidated(time).build();
    }

    @Override
    public void setBackhaulTime(long nanos) {
      backhaul = nanos;
      queueingInBackhaul = tcp.down().queueingTime() - queueingAtServer;
    }

    @Override
    public boolean isOpen() {
      return !closed;
    }

    long headBytes() {
      return reply == null ? 0 : reply.headBytes();
    }

    /** When the response's head arrived, or {@link Long#MAX_VALUE} if it has not. */
    long firstByte() {
      boolean marked = arrived == 0 && !pieces.isEmpty() && equals(pieces.element().exchange);
      return marked ? Math.min(firstByte, tcp.down().markedAt()) : firstByte;
    }

    Exchange soFar(boolean ok) {
      long now = clock.now();
      long received = arrived;
      for (Piece piece : pieces) {
        if (equals(piece.exchange)) {
          received += Math.max(0, Math.min(piece.bytes, tcp.down().received() - piece.start));
        }
      }
      Answer answer = ok && reply instanceof Reply.Message message ? message.answer() : head;
      long queueing = tcp.down().queueingTime() - queueingAtStart - queueingInBackhaul;
      return new Exchange(
          start,
          Math.min(firstByte(), now),
          now,
          request.bytes(protocol),
          received,
          Math.max(0, received - headBytes()),
          ok,
          answer,
          backhaul,
          Math.max(0, Math.min(queueing, now - start - backhaul)));
    }
  }
}
