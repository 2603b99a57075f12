package org.hoardlab.emulation.node.radio;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.web.Protocol;

/**
 * Times one HTTP exchange. It reads the clock on Jetty's threads, so that a wait in an actor's
 * mailbox does not count as transfer time.
 */
final class ExchangeTimer implements HttpVersionClient.Listener {
  private final Runnable idle;
  private final AgentHost device;
  private final Request request;
  private final Protocol protocol;
  private final BiConsumer<Exchange, Optional<String>> done;
  private final long start;
  private final ByteArrayOutputStream message = new ByteArrayOutputStream(0);
  private final AtomicBoolean ended = new AtomicBoolean();
  private long firstByte = Long.MAX_VALUE;
  private long headBytes;
  private long bodyBytes;
  private int status;
  private long backhaul;

  /** The last eight bytes of the body so far. */
  private long bodyEnd;

  private Answer head = Answer.getDefaultInstance();
  private final Runnable progress;

  /**
   * Calls back with the exchange, and with the cause if it failed. A station's refusal is no
   * failure.
   */
  ExchangeTimer(
      AgentHost device,
      Request request,
      Protocol protocol,
      Runnable progress,
      BiConsumer<Exchange, Optional<String>> done) {
    this.progress = progress;
    this.device = device;
    this.request = request;
    this.protocol = protocol;
    this.done = done;
    idle = device.busy();
    start = device.now();
  }

  @Override
  public synchronized void head(int status, HttpFields fields) {
    this.status = status;
    firstByte = device.now();
    if (fields.contains(StreamedResponse.VALIDATED)) {
      head =
          Answer.newBuilder().setValidated(fields.getLongField(StreamedResponse.VALIDATED)).build();
    }
    if (fields.contains(StreamedResponse.BACKHAUL)) {
      backhaul = fields.getLongField(StreamedResponse.BACKHAUL);
    }
    headBytes = Reply.headBytes(Math.max(0, fields.getLongField(HttpHeader.CONTENT_LENGTH)));
  }

  @Override
  public synchronized void content(ByteBuffer content) {
    byte[] kept =
        new byte
            [request instanceof Request.Post post && !post.call().hasFetch()
                ? content.remaining()
                : 0];
    bodyBytes += content.remaining();
    int limit = content.limit();
    for (int at = Math.max(content.position(), limit - Long.BYTES); at < limit; at++) {
      bodyEnd = bodyEnd << Byte.SIZE | Byte.toUnsignedLong(content.get(at));
    }
    content.get(kept);
    message.writeBytes(kept);
    progress.run();
  }

  @Override
  public synchronized void complete() {
    if (!isGranted() && status != HttpStatus.SERVICE_UNAVAILABLE_503) {
      fail("HTTP status " + status);
      return;
    }
    try {
      end(
          soFar(isGranted(), head.toBuilder().mergeFrom(message.toByteArray()).build()),
          Optional.empty());
    } catch (InvalidProtocolBufferException e) {
      fail("its answer cannot be read: " + e.getMessage());
    }
  }

  @Override
  public void fail(String cause) {
    end(soFar(), Optional.of(cause));
  }

  /** Lets the clock jump although the exchange has not ended. */
  void abandon() {
    idle.run();
  }

  synchronized Exchange soFar() {
    return soFar(false, Answer.getDefaultInstance());
  }

  private void end(Exchange exchange, Optional<String> failure) {
    if (!ended.getAndSet(true)) {
      device.post(() -> done.accept(exchange, failure));
      idle.run();
    }
  }

  private boolean isGranted() {
    return status == HttpStatus.OK_200 || status == HttpStatus.NOT_MODIFIED_304;
  }

  private Exchange soFar(boolean ok, Answer answer) {
    long now = device.now();
    return new Exchange(
        start,
        Math.min(firstByte, now),
        now,
        request.bytes(protocol),
        headBytes + bodyBytes,
        isGranted() ? bodyBytes : 0,
        ok,
        answer,
        !ok ? 0 : backhaul == StreamedResponse.IN_BODY ? bodyEnd : backhaul,
        Exchange.NOT_MEASURED);
  }
}
