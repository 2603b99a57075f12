package org.hoardlab.protocol;

import java.util.function.Consumer;

/** An HTTP connection, which carries one exchange at a time. */
public interface Connection {
  /** Sends the request, and later calls back once, unless the connection is closed first. */
  void send(Request request, Consumer<Exchange> done);

  /** The exchange under way as it stands now. */
  Exchange progress();

  void close();
}
