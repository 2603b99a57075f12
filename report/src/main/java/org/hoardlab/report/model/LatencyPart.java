package org.hoardlab.report.model;

import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Waits;

/** What a page view can spend its time on. Stored results list the parts in this order. */
public enum LatencyPart {
  WAKING("Waking", "#d9b310", "The radio's promotion from its idle state."),
  LOST("Lost attempts", "#b3002d", "Requests that were refused or lost their link."),
  EARLIER_REQUEST(
      "Earlier request",
      "#8fd0c6",
      "Waiting for what a prefetch or an earlier view was fetching already."),
  BACKHAUL(
      "Backhaul",
      "#23306b",
      "From a request's arrival at a station until that had fetched the last byte."),
  QUEUEING(
      "Queueing",
      "#1f7a78",
      "Packets for the device waited while its WLAN or cell carried the traffic of others."),
  TRANSFER(
      "Transfer",
      "#a9bfc9",
      "The rest: look-ups, handshakes, round trips, and all of the device's own bytes, also of other views."),
  QUEUEING_OR_TRANSFER(
      "Queueing or transfer",
      "#b5a893",
      "In emulation, a socket does not show which of the two held its packets up."),
  UNSPLIT("Not split", "#d5d9de", "A real browser made the view's requests, through the proxy.");

  private static final int COUNT = values().length;

  private final String label;
  private final String colour;
  private final String meaning;

  LatencyPart(String label, String colour, String meaning) {
    this.meaning = meaning;
    this.label = label;
    this.colour = colour;
  }

  public String label() {
    return label;
  }

  public String colour() {
    return colour;
  }

  public String meaning() {
    return meaning;
  }

  /** Adds up the parts of page views. */
  public static final class Sum {
    private final long[] nanos = new long[COUNT];

    public Sum add(PageLoad view) {
      Waits waits = view.getWaits();
      long waited =
          add(WAKING, waits.getWaking())
              + add(LOST, waits.getLost())
              + add(EARLIER_REQUEST, waits.getEarlierRequest())
              + add(BACKHAUL, waits.getBackhaul())
              + add(QUEUEING, waits.getQueueing());
      LatencyPart rest =
          !view.hasWaits() ? UNSPLIT : waits.getQueueingUnknown() ? QUEUEING_OR_TRANSFER : TRANSFER;
      add(rest, view.getLatency() - waited);
      return this;
    }

    public SplitLatency total() {
      return SplitLatency.ofNanos(nanos);
    }

    private long add(LatencyPart part, long more) {
      nanos[part.ordinal()] += more;
      return more;
    }
  }
}
