package org.hoardlab.emulation.node.radio;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.IOUtils;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Responder;
import org.jspecify.annotations.Nullable;

/** Writes a reply's real bytes as its handler releases them, and holds no thread meanwhile. */
final class StreamedResponse extends IteratingCallback implements Responder {
  /** The header that tells, in nanoseconds of scenario time, when a stored copy was validated. */
  static final String VALIDATED = "Validated";

  /**
   * The header that tells how many nanoseconds the reply waited for the backhaul. If the head
   * leaves before that is known, its value is {@link #IN_BODY}, and the number takes the place of
   * the body's last eight bytes. A trailer would need chunks, whose framing would load the link.
   */
  static final String BACKHAUL = "Backhaul";

  static final long IN_BODY = -1;

  private final ContentStreams contents;
  private final Response response;
  private final Callback whenEnded;
  private final AtomicLong released = new AtomicLong();
  private volatile @Nullable Reply reply;
  private @Nullable InputStream body;
  private long written;
  private volatile long backhaul;

  /** The offset at which the body tells the wait for the backhaul, if it does. */
  private long stampAt = Long.MAX_VALUE;

  StreamedResponse(ContentStreams contents, Response response, Callback whenEnded) {
    this.contents = contents;
    this.response = response;
    this.whenEnded = whenEnded;
  }

  @Override
  public void begin(Reply begun, long bodyBytes) {
    reply = begun;
    release(bodyBytes);
  }

  /** The body is read on the server's threads, so that the handler's thread stays free. */
  @Override
  public void release(long bodyBytes) {
    released.addAndGet(bodyBytes);
    response.getRequest().getContext().execute(this::iterate);
  }

  @Override
  public void setValidated(long time) {
    response.getHeaders().put(VALIDATED, time);
  }

  @Override
  public void setBackhaulTime(long nanos) {
    backhaul = nanos;
  }

  /** The server notices that the client has gone when a write fails. */
  @Override
  public boolean isOpen() {
    return !isFailed();
  }

  @Override
  protected Action process() throws IOException {
    Reply sent = requireNonNull(reply);
    long available = released.get();
    boolean whole = available == sent.bytes();
    if (body == null && backhaul > 0) {
      boolean inBody = !whole && sent.bytes() >= Long.BYTES;
      stampAt = inBody ? sent.bytes() - Long.BYTES : stampAt;
      response.getHeaders().put(BACKHAUL, inBody ? IN_BODY : backhaul);
    }
    long until = whole ? available : Math.min(available, stampAt);
    int length = (int) Math.min(LoopbackServer.BUFFER, until - written);
    if (body == null) {
      response.setStatus(status(sent));
      response.getHeaders().put(HttpHeader.CONTENT_LENGTH, sent.bytes());
      body = contents.open(sent);
    } else if (length == 0) {
      return written == sent.bytes() ? Action.SUCCEEDED : Action.IDLE;
    }
    byte[] bytes = new byte[length];
    int count = body.readNBytes(bytes, 0, length);
    for (long at = Math.max(written, stampAt); at < written + length; at++) {
      bytes[(int) (at - written)] = (byte) (backhaul >>> (Byte.SIZE * (sent.bytes() - 1 - at)));
    }
    written += length;
    response.write(written == sent.bytes(), ByteBuffer.wrap(bytes, 0, count), this);
    return Action.SCHEDULED;
  }

  @Override
  protected void onCompleteSuccess() {
    IOUtils.closeQuietly(body);
    whenEnded.succeeded();
  }

  @Override
  protected void onCompleteFailure(Throwable cause) {
    IOUtils.closeQuietly(body);
    whenEnded.failed(cause);
  }

  private static int status(Reply reply) {
    if (reply instanceof Reply.Refusal) {
      return HttpStatus.SERVICE_UNAVAILABLE_503;
    }
    return reply instanceof Reply.NotModified ? HttpStatus.NOT_MODIFIED_304 : HttpStatus.OK_200;
  }
}
