package org.hoardlab.delivery.methods;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.radio.Instruction;
import org.hoardlab.time.Clock;

/**
 * Lets devices pull one after another, in the order in which they first asked.
 *
 * <p>A turn is granted in slices, and the device asks again after each. That lets users' pages go
 * first, and keeps the estimates fresh. A sleeping device cannot be called, so it asks again when
 * its turn is expected, and another may use the medium if that falls free before.
 */
final class TurnQueue {
  /** A queue entry: when the device will ask again, and the airtime that it still needs. */
  private record Place(long due, long needs) {}

  private final Clock clock;
  private final LinkProfile wlan;
  private final long slice;

  /** From the end of one slice to the start of the next: a report and a request. */
  private final long gap;

  private final Map<String, Place> places = new LinkedHashMap<>();

  /** The slices that are under way: when each should end, and its airtime. */
  private final Map<String, Place> granted = new HashMap<>();

  private long slicesEnd;
  private long pagesEnd = Long.MIN_VALUE / 2;

  TurnQueue(Clock clock, LinkProfile wlan, Duration slice) {
    this.clock = clock;
    this.wlan = wlan;
    this.slice = slice.toNanos();
    gap = 2 * wlan.roundTrip().toNanos() + wlan.downloadNanos(Frames.SEGMENT, 0);
  }

  /** Tells a device that lacks that many bytes to pull a slice of them, or to sleep. */
  Instruction ask(String device, long bytes, int mode) {
    endSlice(device);
    long now = clock.now();
    long airtime = wlan.downloadNanos(bytes, mode);
    long slices = Math.max(1, (airtime + slice - 1) / slice);
    long first = airtime / slices;
    long later = (slices - 1) * (gap + first);
    long start = startFor(device, first);
    long underWay =
        granted.values().stream().filter(it -> !isStalled(it)).mapToLong(Place::needs).sum();
    // A slice may begin while an overdue one ends, but overdue ones must not pile up.
    if (start <= now + gap && underWay <= slice) {
      slicesEnd = Math.max(slicesEnd, now + gap / 2) + first;
      granted.put(device, new Place(slicesEnd, first));
      places.put(device, new Place(slicesEnd, later));
      return Instruction.newBuilder().setPull(Math.max(1, (bytes + slices - 1) / slices)).build();
    }
    long due = start > now + gap ? start : now + gap + underWay / 4;
    places.put(device, new Place(due, first + later));
    return Instruction.newBuilder()
        .setSleepUntil(due - gap - wlan.access().wake().toNanos())
        .build();
  }

  /**
   * Holds back the next slice until a user's page of that size has been sent, and its objects have
   * been requested.
   */
  void makeWay(long bytes) {
    pagesEnd = Math.max(Math.max(pagesEnd, slicesEnd), clock.now()) + wlan.downloadNanos(bytes, 0);
  }

  void remove(String device) {
    endSlice(device);
    places.remove(device);
  }

  /**
   * When the devices ahead of this one will have finished. A device that sleeps past its turn is
   * skipped.
   */
  private long startFor(String device, long firstSlice) {
    long start = Math.max(clock.now(), Math.max(slicesEnd, pagesEnd + 2 * gap));
    for (Map.Entry<String, Place> ahead : places.entrySet()) {
      if (ahead.getKey().equals(device)) {
        break;
      } else if (!isStalled(ahead.getValue())
          && ahead.getValue().due < start + Math.max(gap, firstSlice / 2)) {
        start += ahead.getValue().needs;
      }
    }
    return start;
  }

  /**
   * Whether a slice is so overdue that its device must be waiting for a TCP timeout. The medium is
   * then idle, so the queue moves on.
   */
  private boolean isStalled(Place place) {
    return clock.now() > place.due + 2 * (slice + gap);
  }

  private void endSlice(String device) {
    if (granted.remove(device) != null && granted.isEmpty()) {
      slicesEnd = clock.now();
    }
  }
}
