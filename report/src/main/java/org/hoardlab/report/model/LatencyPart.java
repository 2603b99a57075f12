package org.hoardlab.report.model;

import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Waits;

/** What a page view can spend its time on. The parts stand in the order of their columns. */
public enum LatencyPart {
  WAKING(0, "Waking", "#d9b310", "The radio's promotion from its idle state."),
  LOST(1, "Lost attempts", "#b3002d", "Requests that were refused or lost their link."),
  EARLIER_REQUEST(
      2,
      "Earlier request",
      "#8fd0c6",
      "Waiting for what a prefetch or an earlier view was fetching already."),
  BACKHAUL(
      3,
      "Backhaul",
      "#23306b",
      "From a request's arrival at a station until that had fetched the last byte."),
  QUEUEING(
      4,
      "Queueing",
      "#1f7a78",
      "Packets for the device waited while its WLAN or cell carried the traffic of others."),
  TRANSFER(
      5,
      "Transfer",
      "#a9bfc9",
      "The rest: look-ups, handshakes, round trips, and all of the device's own bytes, also of other views."),
  QUEUEING_OR_TRANSFER(
      6,
      "Queueing or transfer",
      "#b5a893",
      "In emulation, a socket does not show which of the two held its packets up."),
  UNSPLIT(7, "Not split", "#d5d9de", "A real browser made the view's requests, through the proxy.");

  private static final int COUNT = values().length;

  private final int column;
  private final String label;
  private final String colour;
  private final String meaning;

  LatencyPart(int column, String label, String colour, String meaning) {
    this.column = column;
    this.meaning = meaning;
    this.label = label;
    this.colour = colour;
  }

  /** The part's index in a {@link SplitLatency}, and so in stored results. */
  public int column() {
    return column;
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
      nanos[part.column] += more;
      return more;
    }
  }
}
