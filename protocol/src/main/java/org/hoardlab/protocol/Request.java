package org.hoardlab.protocol;

import org.hoardlab.protocol.radio.Call;
import org.hoardlab.web.Protocol;

/** What a device asks for over the air. */
public sealed interface Request {
  /** Every request's head is padded to this many bytes (§6.4.1 of Bürklen 2007). */
  int HEAD = 320;

  /** The size of a request's head in HTTP/2, where HPACK sends only new header fields in full. */
  int COMPRESSED_HEAD = 20;

  /** The request's size with its head, in HTTP/1.1. */
  long bytes();

  default long bytes(Protocol protocol) {
    return protocol == Protocol.H2 ? bytes() - HEAD + COMPRESSED_HEAD : bytes();
  }

  /**
   * Asks for a page's document, which is part 0, or for one of its embedded objects.
   *
   * @param unchanged whether this is a conditional GET for a copy that is still up to date
   * @param upload the bytes of the request's body; a request with a body is sent as a POST
   */
  record Get(int page, int part, boolean unchanged, long upload) implements Request {
    public Get(int page, int part, boolean unchanged) {
      this(page, part, unchanged, 0);
    }

    @Override
    public long bytes() {
      return HEAD + upload;
    }
  }

  record Post(Call call) implements Request {
    @Override
    public long bytes() {
      return (long) HEAD + call.getSerializedSize();
    }
  }
}
