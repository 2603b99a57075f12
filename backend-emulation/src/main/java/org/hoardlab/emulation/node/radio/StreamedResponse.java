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

  private final ContentStreams contents;
  private final Response response;
  private final Callback whenEnded;
  private final AtomicLong released = new AtomicLong();
  private volatile @Nullable Reply reply;
  private @Nullable InputStream body;
  private long written;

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

  /** The server notices that the client has gone when a write fails. */
  @Override
  public boolean isOpen() {
    return !isFailed();
  }

  @Override
  protected Action process() throws IOException {
    Reply sent = requireNonNull(reply);
    int length = (int) Math.min(LoopbackServer.BUFFER, released.get() - written);
    if (body == null) {
      response.setStatus(status(sent));
      response.getHeaders().put(HttpHeader.CONTENT_LENGTH, sent.bytes());
      body = contents.open(sent);
    } else if (length == 0) {
      return written == sent.bytes() ? Action.SUCCEEDED : Action.IDLE;
    }
    written += length;
    byte[] bytes = new byte[length];
    int count = body.readNBytes(bytes, 0, length);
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
