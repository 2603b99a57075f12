package org.hoardlab.energy;

import java.util.List;

/**
 * One transfer as a radio sees it, in nanoseconds of scenario time. It sends from {@code start} to
 * {@code sent}, listens until {@code firstByte} and receives until {@code end}.
 *
 * @param requested earlier than {@code start} if the radio had to be promoted first
 * @param lastInBurst whether all the radio's later transfers are requested at or after {@code end}
 */
public record RadioUse(
    long requested,
    long start,
    long sent,
    long firstByte,
    long end,
    long bytesUp,
    long bytesDown,
    boolean lastInBurst) {
  public RadioUse {
    if (requested > start || start > sent || sent > firstByte || firstByte > end) {
      throw new IllegalArgumentException(
          "a transfer's times are out of order: "
              + List.of(requested, start, sent, firstByte, end));
    }
  }
}
