package org.hoardlab.protocol;

import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Fetch;

/**
 * What a server sends back. A reply only names its content; a backend that moves real bytes fills
 * it in.
 */
public sealed interface Reply {
  static Reply acknowledged() {
    return new Message(Answer.getDefaultInstance());
  }

  /** The size of the body. */
  long bytes();

  /** The size of the head, which has a status line and the body's length and nothing else. */
  default int headBytes() {
    return headBytes(bytes());
  }

  static int headBytes(long bodyBytes) {
    int digits = 1;
    for (long rest = bodyBytes; rest >= 10; rest /= 10) {
      digits++;
    }
    return "HTTP/1.1 200 OK\r\nContent-Length: \r\n\r\n".length() + digits;
  }

  record Part(int page, int part, long bytes) implements Reply {}

  record Pages(Fetch fetch, long bytes) implements Reply {}

  record Message(Answer answer) implements Reply {
    @Override
    public long bytes() {
      return answer.getSerializedSize();
    }
  }

  /** The device's copy is still good. */
  record NotModified() implements Reply {
    @Override
    public long bytes() {
      return 0;
    }
  }

  /** The server is not running. */
  record Refusal() implements Reply {
    @Override
    public long bytes() {
      return 0;
    }
  }
}
