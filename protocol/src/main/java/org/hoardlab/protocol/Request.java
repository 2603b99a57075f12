package org.hoardlab.protocol;

import org.hoardlab.protocol.radio.Call;

/** What a device asks for over the air. */
public sealed interface Request {
  /** Every request's head is padded to this many bytes (§6.4.1 of Bürklen 2007). */
  int HEAD = 320;

  /** Its size with its head. */
  long bytes();

  /** Asks for a page's document, which is part 0, or for one of its embedded objects. */
  record Get(int page, int part) implements Request {
    @Override
    public long bytes() {
      return HEAD;
    }
  }

  record Post(Call call) implements Request {
    @Override
    public long bytes() {
      return (long) HEAD + call.getSerializedSize();
    }
  }
}
