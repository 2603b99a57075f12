package org.hoardlab.report.model;

import static com.fasterxml.jackson.annotation.JsonFormat.Shape.ARRAY;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one device did, for timeline.js. Times are milliseconds of scenario time. Entries are stored
 * as arrays, so the order of their components is part of the format.
 *
 * @param from with {@code until}, the stretch for which nothing is missing
 * @param stays the periods in range of a station, each named after its station
 * @param wlanRadio what the radio was doing, or the tail that it was in. Spans overlap, and a tail
 *     counts only where there is no other.
 */
public record DeviceTimeline(
    String device,
    long from,
    long until,
    List<Corner> way,
    List<State> states,
    List<Span> stays,
    List<Span> wlanRadio,
    List<Span> cellularRadio,
    List<View> views,
    List<Flow> flows) {

  /** Something that happened at a time, or began then. */
  public interface Entry {
    long time();

    default long end() {
      return time();
    }
  }

  /** Between two corners, a device walks straight and steadily. */
  @JsonFormat(shape = ARRAY)
  public record Corner(long time, double x, double y) implements Entry {}

  /** The links, with their rates in kbit/s, and the hoard. They hold until the next state. */
  @JsonFormat(shape = ARRAY)
  public record State(
      long time, String station, long wlanRate, String cell, long cellularRate, long hoardBytes)
      implements Entry {}

  @JsonFormat(shape = ARRAY)
  public record Span(long time, long end, String name) implements Entry {}

  /**
   * A page view.
   *
   * @param source the number of a {@code PageLoad.Source}
   * @param joining for how many of its milliseconds the device had yet to join a station in range
   */
  @JsonFormat(shape = ARRAY)
  public record View(
      long time, int source, String url, long bytes, SplitLatency latency, long joining)
      implements Entry {
    @Override
    public long end() {
      return time + Math.round(latency.millis());
    }
  }

  /** The packets between one port of a program and one far end. */
  @JsonFormat(shape = ARRAY)
  public record Flow(
      long time, long end, boolean wlan, String name, long bytesUp, long bytesDown, long drops)
      implements Entry {}

  public int size() {
    return lanes().mapToInt(List::size).sum();
  }

  /** This timeline, cut down to about {@code most} entries around the given time if it has more. */
  public DeviceTimeline excerpt(long around, int most) {
    long[] times = lanes().flatMap(List::stream).mapToLong(Entry::time).sorted().toArray();
    if (times.length <= most) {
      return this;
    }
    int before = (int) lanes().flatMap(List::stream).filter(it -> it.time() < around).count();
    int first = Math.max(0, Math.min(before - most / 2, times.length - most));
    long start = first == 0 ? 0 : times[first];
    long end = first + most == times.length ? until : times[first + most - 1];
    return new DeviceTimeline(
        device,
        Math.max(from, start),
        end,
        withNeighbours(way, start, end),
        withNeighbours(states, start, end),
        within(stays, start, end),
        within(wlanRadio, start, end),
        within(cellularRadio, start, end),
        within(views, start, end),
        within(flows, start, end));
  }

  private Stream<List<? extends Entry>> lanes() {
    return Stream.of(way, states, stays, wlanRadio, cellularRadio, views, flows);
  }

  private static <T extends Entry> List<T> within(List<T> entries, long start, long end) {
    return entries.stream().filter(it -> it.end() >= start && it.time() <= end).toList();
  }

  /**
   * The sorted entries within an interval, plus the last entry before it and the first after it.
   */
  private static <T extends Entry> List<T> withNeighbours(List<T> entries, long start, long end) {
    int first = (int) entries.stream().filter(it -> it.time() < start).count();
    int last = (int) entries.stream().filter(it -> it.time() <= end).count();
    return List.copyOf(entries.subList(Math.max(0, first - 1), Math.min(entries.size(), last + 1)));
  }
}
