package org.hoardlab.link.model;

import java.util.Optional;
import org.hoardlab.link.Frames;
import org.hoardlab.link.Trace;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/** The bottleneck of one direction: a steady rate, or the deliveries of a trace. */
final class Bottleneck {
  private final double nanosPerByte;
  private final @Nullable Trace trace;

  // As in Mahimahi, each line of a trace is a chance to deliver one full frame: small
  // packets share it, and it is wasted if no packet is waiting.
  private long delivery;
  private int room = Frames.FULL;

  private Bottleneck(Rate rate, @Nullable Trace trace) {
    this.nanosPerByte = 8e9 / rate.bitsPerSecond();
    this.trace = trace;
  }

  static Bottleneck of(Rate rate, Optional<Trace> trace) {
    return new Bottleneck(rate, trace.orElse(null));
  }

  /** The transmission time of that many bytes, in nanoseconds. A trace counts at its mean rate. */
  long airtime(int bytes) {
    return (long) (bytes * nanosPerByte + 0.5);
  }

  /** The time at which a packet's transmission ends, if it may begin at {@code start}. */
  long finish(long start, int bytes) {
    if (trace == null) {
      return start + airtime(bytes);
    }
    if (trace.timeOf(delivery) < start) {
      delivery = trace.firstFrom(start);
      room = Frames.FULL;
    }
    room -= bytes;
    if (room < 0) {
      delivery++;
      room += Frames.FULL;
    }
    return trace.timeOf(delivery);
  }
}
