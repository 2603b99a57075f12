package org.hoardlab.protocol;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** An HTTP connection. It carries one exchange at a time, or with HTTP/2 many. */
public interface Connection {
  /**
   * Sends the request, and later calls back once, unless the connection is closed first.
   *
   * @return gives the exchange as it stands, at any time until then
   */
  Supplier<Exchange> send(Request request, Consumer<Exchange> done);

  /** Sets an action that runs whenever more of a response has arrived, before its end. */
  default void onProgress(Runnable action) {}

  void close();
}
