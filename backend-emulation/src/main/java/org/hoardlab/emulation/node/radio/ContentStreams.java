package org.hoardlab.emulation.node.radio;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.io.input.BoundedInputStream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Run;
import org.hoardlab.workload.web.Web;

/** Gives the real bytes of a reply, in which agents name pages and items only by number. */
final class ContentStreams {
  private final Web web;
  private final Catalog catalog;

  ContentStreams(Web web, Catalog catalog) {
    this.web = web;
    this.catalog = catalog;
  }

  InputStream open(Reply reply) {
    if (reply instanceof Reply.Part part) {
      return open(catalog.part(part.page(), part.part()));
    } else if (reply instanceof Reply.Pages pages) {
      Fetch fetch = pages.fetch();
      int gaps = fetch.getGapsCount();
      return joined(
          gaps + fetch.getPagesCount(),
          i -> i < gaps ? run(fetch.getGaps(i)) : item(fetch.getPages(i - gaps)));
    } else if (reply instanceof Reply.Message message) {
      return message.answer().toByteString().newInput();
    }
    return InputStream.nullInputStream();
  }

  /** An item from that piece on. */
  InputStream from(int item, int piece) throws IOException {
    InputStream in = item(item);
    in.skipNBytes((long) piece * Pieces.SIZE);
    return in;
  }

  private InputStream run(Run run) {
    try {
      return BoundedInputStream.builder()
          .setInputStream(from(run.getPage(), run.getFirst()))
          .setMaxCount((long) run.getCount() * Pieces.SIZE)
          .get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private InputStream item(int item) {
    List<Catalog.Part> parts = catalog.content(item);
    return joined(parts.size(), i -> open(parts.get(i)));
  }

  private InputStream open(Catalog.Part part) {
    try {
      return web.sent(part.url()).orElseThrow().open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens each stream only when its turn comes. */
  private static InputStream joined(int count, IntFunction<InputStream> streams) {
    return new SequenceInputStream(
        Collections.enumeration(
            new AbstractList<InputStream>() {
              @Override
              public int size() {
                return count;
              }

              @Override
              public InputStream get(int index) {
                return streams.apply(index);
              }
            }));
  }
}
