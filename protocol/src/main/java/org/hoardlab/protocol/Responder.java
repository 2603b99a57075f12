package org.hoardlab.protocol;

/** Sends the reply to one request. It is called on the thread that got the request. */
public interface Responder {
  /** Sends the reply's head, and the first bytes of its body. It is called once. */
  void begin(Reply reply, long bodyBytes);

  /** Sends this many more bytes of the body. The reply ends with the body's last byte. */
  void release(long bodyBytes);

  /** Sets the time at which the stored copy that is about to be sent was last validated. */
  default void setValidated(long time) {}

  /**
   * Sets how many nanoseconds the request has waited for the backhaul to bring the bytes that are
   * sent next.
   */
  default void setBackhaulTime(long nanos) {}

  /** Whether the client may still be waiting. */
  default boolean isOpen() {
    return true;
  }

  default void sendWhole(Reply reply) {
    begin(reply, reply.bytes());
  }
}
