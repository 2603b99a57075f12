package org.hoardlab.infostation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Request;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * A station's fetches over its backhaul, and the readers that wait for them. Readers get the bytes
 * as they arrive, and share a fetch. A fetch is cancelled when its last reader has gone.
 */
final class Fetches {
  /** A document or an object that is in the store, or on its way. */
  static final class Source {
    static final Source STORED = new Source(null, 0, 0);

    private final @Nullable Download download;
    private final long start;
    private final long end;

    private Source(@Nullable Download download, long start, long end) {
      this.download = download;
      this.start = start;
      this.end = end;
    }

    /** How many bytes of the response must still arrive before this source begins. */
    long bytesAhead() {
      return download == null ? 0 : Math.max(0, start - download.received);
    }

    private boolean isWhole() {
      return download == null || download.done || download.received >= Math.max(1, end);
    }
  }

  /** A byte range of a source, which begins at the offset {@code skip}. */
  record Span(Source source, long skip, long bytes) {
    private long available() {
      Download download = source.download;
      return download == null || source.isWhole()
          ? bytes
          : Math.max(0, Math.min(bytes, download.received - source.start - skip));
    }
  }

  /** Takes the bytes of some spans, in order. */
  interface Sink {
    void take(long bytes, boolean last);

    default boolean isOpen() {
      return true;
    }
  }

  private final Clock clock;
  private final Catalog catalog;
  private final OriginClient origin;
  private final Store store;
  private final Map<Store.Key, Source> coming = new HashMap<>();

  Fetches(Clock clock, Catalog catalog, OriginClient origin, Store store) {
    this.clock = clock;
    this.catalog = catalog;
    this.origin = origin;
    this.store = store;
  }

  Optional<Source> coming(Store.Key key) {
    return Optional.ofNullable(coming.get(key));
  }

  /** Sends a request whose response has the contents of these keys, one after another. */
  List<Source> fetch(Request request, List<Store.Key> keys) {
    Download download = new Download();
    List<Source> sources = new ArrayList<>();
    long offset = 0;
    for (Store.Key key : keys) {
      long end = offset + catalog.content(key.item()).get(key.index()).bytes();
      Source source = new Source(download, offset, end);
      sources.add(source);
      download.awaited.add(Map.entry(key, source));
      if (catalog.storable(key.item())) {
        coming.put(key, source);
      }
      offset = end;
    }
    download.transfer = origin.send(request, download::progress, download::end);
    return sources;
  }

  /**
   * Streams the spans to the sink, starting within this call. Cancelling the returned timer stops
   * the stream.
   */
  Timer read(List<Span> spans, Sink sink) {
    Reader reader = new Reader(spans, sink);
    reader.advance();
    return reader;
  }

  private final class Download {
    final long asked = clock.now();
    final Queue<Map.Entry<Store.Key, Source>> awaited = new ArrayDeque<>();
    final Set<Reader> readers = new LinkedHashSet<>();
    Timer transfer = Timer.NONE;
    long received;
    boolean done;

    void end() {
      done = true;
      progress(received);
    }

    void progress(long bodyBytes) {
      received = bodyBytes;
      while (!awaited.isEmpty() && awaited.element().getValue().isWhole()) {
        Map.Entry<Store.Key, Source> whole = awaited.remove();
        coming.remove(whole.getKey(), whole.getValue());
        store.put(whole.getKey(), asked);
      }
      List.copyOf(readers).forEach(Reader::advance);
    }

    void leave(Reader reader) {
      if (readers.remove(reader) && readers.isEmpty() && !awaited.isEmpty()) {
        transfer.cancel();
        awaited.forEach(it -> coming.remove(it.getKey(), it.getValue()));
      }
    }
  }

  private static final class Reader implements Timer {
    private final Queue<Span> spans;
    private final Sink sink;
    private final Set<Download> downloads = new LinkedHashSet<>();

    /** The bytes of the first span that the sink already has. */
    private long taken;

    private boolean over;

    Reader(List<Span> spans, Sink sink) {
      this.spans = new ArrayDeque<>(spans);
      this.sink = sink;
      spans.stream()
          .map(span -> span.source.download)
          .filter(Objects::nonNull)
          .forEach(downloads::add);
      downloads.forEach(download -> download.readers.add(this));
    }

    void advance() {
      if (over) {
        return;
      }
      long more = -taken;
      while (!spans.isEmpty() && spans.element().source.isWhole()) {
        more += spans.remove().bytes;
      }
      taken = spans.isEmpty() ? 0 : spans.element().available();
      boolean last = spans.isEmpty() || !sink.isOpen();
      if (last) {
        cancel();
      }
      if (last || more + taken > 0) {
        sink.take(more + taken, last);
      }
    }

    @Override
    public void cancel() {
      over = true;
      downloads.forEach(download -> download.leave(this));
    }
  }
}
