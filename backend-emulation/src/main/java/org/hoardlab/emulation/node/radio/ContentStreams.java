package org.hoardlab.emulation.node.radio;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.Collections;
import java.util.function.IntFunction;
import org.apache.commons.io.input.BoundedInputStream;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Run;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.WebPage;

/** Gives the real bytes of a reply, in which agents name pages only by number. */
final class ContentStreams {
  private final LinkedWeb web;

  ContentStreams(LinkedWeb web) {
    this.web = web;
  }

  InputStream open(Reply reply) {
    if (reply instanceof Reply.Part part) {
      return part(part.page(), part.part());
    } else if (reply instanceof Reply.Pages pages) {
      Fetch fetch = pages.fetch();
      int gaps = fetch.getGapsCount();
      return joined(
          gaps + fetch.getPagesCount(),
          i -> i < gaps ? run(fetch.getGaps(i)) : page(fetch.getPages(i - gaps)));
    } else if (reply instanceof Reply.Message message) {
      return message.answer().toByteString().newInput();
    }
    return InputStream.nullInputStream();
  }

  /** A page from that piece on. */
  InputStream from(int page, int piece) throws IOException {
    InputStream in = page(page);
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

  private InputStream page(int page) {
    return joined(1 + web.pages().get(page).objects().size(), part -> part(page, part));
  }

  private InputStream part(int number, int part) {
    WebPage page = web.pages().get(number);
    try {
      return web.resource(part == 0 ? page.url() : page.objects().get(part - 1).url())
          .orElseThrow()
          .open();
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
