package org.hoardlab.report;

import static org.hoardlab.report.TrackSampler.tenths;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.protocol.measure.DeviceState;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Movement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.DeviceTimeline;
import org.hoardlab.report.model.DeviceTimeline.Corner;
import org.hoardlab.report.model.DeviceTimeline.Entry;
import org.hoardlab.report.model.DeviceTimeline.Flow;
import org.hoardlab.report.model.DeviceTimeline.Span;
import org.hoardlab.report.model.DeviceTimeline.State;
import org.hoardlab.report.model.DeviceTimeline.View;
import org.hoardlab.report.model.LatencyPart;

/** Builds one device's timeline from its measurements. */
final class TimelineBuilder {
  private static final int LONGEST_URL = 100;

  private final String device;
  private final long from;
  private final List<Corner> way = new ArrayList<>();
  private final List<State> states = new ArrayList<>();
  private final List<Span> stays = new ArrayList<>();
  private final RadioSpans wlan;
  private final RadioSpans cellular;
  private final List<View> views = new ArrayList<>();
  private final List<Flow> flows = new ArrayList<>();
  private long firstDeparture = Long.MAX_VALUE;

  /**
   * {@code from} is the time, in nanoseconds, from which the builder gets all of the device's
   * measurements.
   */
  TimelineBuilder(String device, long from, PowerModel power) {
    this.device = device;
    this.from = from;
    wlan = new RadioSpans(power.wlan());
    cellular = new RadioSpans(power.cellular());
  }

  /** The device on whose timeline a measurement belongs, or the empty string. */
  static String deviceOf(Measurement measurement) {
    return switch (measurement.getKindCase()) {
      case TRANSFER -> measurement.getTransfer().getDevice();
      case PAGE_LOAD -> measurement.getPageLoad().getDevice();
      case MOVEMENT -> measurement.getMovement().getDevice();
      case DEVICE_STATE -> measurement.getDeviceState().getDevice();
      case STATION_STAY -> measurement.getStationStay().getVisit().getDevice();
      case PROGRAM_FLOW -> measurement.getProgramFlow().getDevice();
      default -> "";
    };
  }

  static View viewOf(PageLoad load) {
    String url = load.getUrl();
    return new View(
        millis(load.getTime()),
        load.getSourceValue(),
        url.codePointCount(0, url.length()) > LONGEST_URL
            ? url.substring(0, url.offsetByCodePoints(0, LONGEST_URL - 1)) + "…"
            : url,
        load.getBytes(),
        new LatencyPart.Sum().add(load).total(),
        millis(load.getJoining()));
  }

  void add(Measurement measurement) {
    switch (measurement.getKindCase()) {
      case TRANSFER -> {
        Transfer transfer = measurement.getTransfer();
        (transfer.getRadio() == Transfer.Radio.WLAN ? wlan : cellular).add(transfer);
      }
      case PAGE_LOAD -> add(measurement.getPageLoad());
      case MOVEMENT -> add(measurement.getMovement());
      case DEVICE_STATE -> add(measurement.getDeviceState());
      case STATION_STAY -> {
        HoardVisit visit = measurement.getStationStay().getVisit();
        long left = measurement.getStationStay().getLeft();
        stays.add(new Span(millis(visit.getEntered()), millis(left), visit.getStation()));
      }
      case PROGRAM_FLOW -> add(measurement.getProgramFlow());
      default -> throw new IllegalArgumentException("on no timeline: " + measurement);
    }
  }

  int size() {
    return way.size()
        + states.size()
        + stays.size()
        + wlan.size
        + cellular.size
        + views.size()
        + flows.size();
  }

  DeviceTimeline build(Duration duration) {
    return new DeviceTimeline(
        device,
        millis(from),
        millis(duration.toNanos()),
        inOrder(way),
        inOrder(states),
        inOrder(stays),
        wlan.spans(),
        cellular.spans(),
        inOrder(views),
        inOrder(flows));
  }

  private void add(PageLoad load) {
    views.add(viewOf(load));
    // If the timeline starts late, the device may be on a walk whose measurement was missed.
    if (load.getTime() < firstDeparture) {
      addCorner(load.getTime(), load.getX(), load.getY());
    }
  }

  private void add(Movement walk) {
    firstDeparture = Math.min(firstDeparture, walk.getDepart());
    addCorner(walk.getDepart(), walk.getFromX(), walk.getFromY());
    addCorner(walk.getArrive(), walk.getToX(), walk.getToY());
  }

  private void add(DeviceState state) {
    long time = millis(state.getTime());
    if (!states.isEmpty() && states.get(states.size() - 1).time() == time) {
      states.remove(states.size() - 1);
    }
    State last = states.isEmpty() ? null : states.get(states.size() - 1);
    if (last == null || !last.equals(stateOf(state, last.time()))) {
      states.add(stateOf(state, time));
    }
  }

  private void add(ProgramFlow flow) {
    flows.add(
        new Flow(
            millis(flow.getStart()),
            millis(flow.getEnd()),
            flow.getRadio() == Transfer.Radio.WLAN,
            flow.getProtocol()
                + " "
                + flow.getRemote()
                + (flow.getRemotePort() == 0 ? "" : ":" + flow.getRemotePort()),
            flow.getBytesUp(),
            flow.getBytesDown(),
            flow.getDropsUp() + flow.getDropsDown()));
  }

  private void addCorner(long nanos, double x, double y) {
    Corner corner = new Corner(millis(nanos), tenths(x), tenths(y));
    if (way.isEmpty() || !way.get(way.size() - 1).equals(corner)) {
      way.add(corner);
    }
  }

  private static State stateOf(DeviceState state, long time) {
    return new State(
        time,
        state.getStation(),
        Math.round(state.getWlanRate() / 1e3),
        state.getCell(),
        Math.round(state.getCellularRate() / 1e3),
        state.getHoardBytes());
  }

  private static <T extends Entry> List<T> inOrder(List<T> entries) {
    return entries.stream().sorted(Comparator.comparingLong(Entry::time)).toList();
  }

  private static long millis(long nanos) {
    return Math.round((double) nanos / 1e6);
  }

  /**
   * One radio's spans. Overlapping spans of the same name are merged, as a page has many transfers.
   */
  private static final class RadioSpans {
    private final Map<String, List<Span>> byName = new TreeMap<>();

    /**
     * The power model's tail states, each with the time from the end of a transfer to the end of
     * that state.
     */
    private final Map<String, Duration> tails;

    private int size;

    RadioSpans(RadioPower power) {
      if (power instanceof RadioPower.UmtsRrc umts) {
        Duration dch = umts.dch().duration();
        tails = Map.of("tail", dch, "fach", dch.plus(umts.fach().duration()));
      } else if (power instanceof RadioPower.Lte lte) {
        tails = Map.of("tail", lte.tail().duration());
      } else {
        tails = power instanceof RadioPower.Wlan card ? Map.of("tail", card.tail()) : Map.of();
      }
    }

    void add(Transfer transfer) {
      long end = transfer.getEnd();
      add("promotion", transfer.getRequested(), transfer.getStart());
      add(transfer.getPurpose().name().toLowerCase(Locale.ROOT), transfer.getStart(), end);
      tails.forEach((name, length) -> add(name, end, end + length.toNanos()));
    }

    List<Span> spans() {
      return byName.values().stream().flatMap(List::stream).toList();
    }

    /** Transfers are recorded as they end, so a span can overlap only the latest ones. */
    private void add(String name, long startNanos, long endNanos) {
      long start = millis(startNanos);
      long end = millis(endNanos);
      if (end <= start) {
        return;
      }
      List<Span> spans = byName.computeIfAbsent(name, unused -> new ArrayList<>());
      size -= spans.size();
      while (!spans.isEmpty() && spans.get(spans.size() - 1).end() >= start) {
        Span overlapped = spans.remove(spans.size() - 1);
        start = Math.min(start, overlapped.time());
        end = Math.max(end, overlapped.end());
      }
      spans.add(new Span(start, end, name));
      size += spans.size();
    }
  }
}
