package org.hoardlab.protocol;

import org.hoardlab.protocol.radio.Answer;

/**
 * A request and its response, as measured at the device.
 *
 * @param firstByte when the response began to come in, or {@code end} if it did not
 * @param bodyBytes how much of the response's body has come in
 * @param ok whether the server granted the request and all of the response came in
 * @param answer the body, if the request was a call that is answered by a message
 * @param backhaul the nanoseconds from the request's arrival at a station until the station had
 *     fetched the last byte of the response
 * @param queueing the nanoseconds, outside {@code backhaul}, in which packets for the device queued
 *     behind other traffic, or {@link #NOT_MEASURED}
 */
public record Exchange(
    long start,
    long firstByte,
    long end,
    long bytesUp,
    long bytesDown,
    long bodyBytes,
    boolean ok,
    Answer answer,
    long backhaul,
    long queueing) {

  public static final long NOT_MEASURED = -1;

  /** An exchange without backhaul time or queueing time. */
  public Exchange(
      long start,
      long firstByte,
      long end,
      long bytesUp,
      long bytesDown,
      long bodyBytes,
      boolean ok,
      Answer answer) {
    this(start, firstByte, end, bytesUp, bytesDown, bodyBytes, ok, answer, 0, 0);
  }

  /** A copy of this exchange with an earlier start. */
  public Exchange from(long earlier) {
    return new Exchange(
        earlier, firstByte, end, bytesUp, bytesDown, bodyBytes, ok, answer, backhaul, queueing);
  }

  /** A failed exchange that moved no bytes and took no time. */
  public static Exchange none(long time) {
    return new Exchange(time, time, time, 0, 0, 0, false, Answer.getDefaultInstance());
  }
}
