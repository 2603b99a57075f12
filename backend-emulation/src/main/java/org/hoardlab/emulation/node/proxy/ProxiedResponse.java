package org.hoardlab.emulation.node.proxy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executor;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.IteratingCallback;
import org.hoardlab.protocol.Browsable;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.workload.web.Resource;
import org.jspecify.annotations.Nullable;

/** Sends a browser as much of a resource as its device has received. Any thread may call it. */
final class ProxiedResponse extends IteratingCallback {
  /** The response header that says where the device got the resource. */
  private static final String SOURCE = "Hoardlab-Source";

  private static final int CHUNK = 65_536;

  /** The upper limit of {@code max-age}, also used for a copy that never expires. */
  private static final Duration LONGEST_KEPT = Duration.ofDays(1);

  private final Resource resource;
  private final Response response;
  private final Callback callback;
  private volatile Browsable.@Nullable Progress progress;
  private @Nullable InputStream content;
  private long sent;
  private boolean whole;

  ProxiedResponse(Resource resource, Response response, Callback callback) {
    this.resource = resource;
    this.response = response;
    this.callback = callback;
  }

  void advance(Browsable.Progress next, Executor executor) {
    progress = next;
    executor.execute(this::iterate);
  }

  @Override
  protected Action process() throws IOException {
    Browsable.Progress known = requireNonNull(progress);
    if (whole) {
      return Action.SUCCEEDED;
    } else if (known.source() == PageLoad.Source.FAILED) {
      return refuse();
    }
    long size = resource.size().count();
    int bytes = (int) Math.min(CHUNK, (long) (known.share() * (double) size) - sent);
    if (bytes <= 0 && !known.isLast()) {
      return Action.IDLE;
    }
    InputStream in = content == null ? begin(known) : content;
    sent += bytes;
    whole = known.isLast() && sent == size;
    response.write(whole, ByteBuffer.wrap(in.readNBytes(bytes)), this);
    return Action.SCHEDULED;
  }

  @Override
  protected void onCompleted(@Nullable Throwable failure) {
    IO.close(content);
    if (failure == null) {
      callback.succeeded();
    } else {
      callback.failed(failure);
    }
  }

  /**
   * Sets the headers. The browser may cache an object for as long as the device would serve the
   * same copy without a transfer.
   */
  private InputStream begin(Browsable.Progress known) throws IOException {
    DeviceProxy.describe(resource, response);
    response.getHeaders().put(SOURCE, known.source().name().toLowerCase(Locale.ROOT));
    long seconds =
        Math.min(LONGEST_KEPT.toSeconds(), Duration.ofNanos(known.keepFor()).toSeconds());
    if (seconds > 0) {
      response.getHeaders().put(HttpHeader.CACHE_CONTROL, "max-age=" + seconds);
    }
    content = resource.open();
    return content;
  }

  private Action refuse() throws IOException {
    if (content != null) {
      throw new EofException("the device lost its link");
    }
    whole = true;
    response.getHeaders().put(SOURCE, "failed");
    DeviceProxy.refuse(
        HttpStatus.GATEWAY_TIMEOUT_504,
        "The device is offline, and does not hold this.",
        response,
        this);
    return Action.SCHEDULED;
  }
}
