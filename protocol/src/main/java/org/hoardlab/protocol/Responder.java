package org.hoardlab.protocol;

/** Sends the reply to one request. It is called on the thread that got the request. */
public interface Responder {
  /** Sends the reply's head, and the first bytes of its body. It is called once. */
  void begin(Reply reply, long bodyBytes);

  /** Sends that many more bytes of the body. The reply ends with the body's last byte. */
  void release(long bodyBytes);

  default void sendWhole(Reply reply) {
    begin(reply, reply.bytes());
  }
}
