package org.hoardlab.emulation.node.radio;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpFields;
import org.hoardlab.protocol.Request;

/** One way of speaking HTTP over sockets. */
interface HttpVersionClient {
  /** An open connection. Any thread may call it. */
  interface Socket {
    void send(int server, Request request, Listener listener);

    void close();
  }

  /**
   * Hears of a response: its head, its content, and then once either that it is whole or that it
   * failed.
   */
  interface Listener {
    void head(int status, HttpFields fields);

    void content(ByteBuffer content);

    void complete();

    void fail(String cause);
  }

  /**
   * Connects, and with TLS may wait for the handshake.
   *
   * @param context Jetty's, for what the connector needs
   */
  CompletableFuture<Socket> open(InetSocketAddress address, Map<String, Object> context);
}
