package org.hoardlab.link.calibration;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.calibration.CalibrationResult.Quantity;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;

/**
 * One step of a calibration: transfers to make on a fresh link, and the quantities that they
 * measure.
 */
record CalibrationStep(List<Quantity> quantities, Procedure procedure) {
  private static final int GET = 320;
  private static final int PINGS = 8;
  private static final Duration LONGEST_TRANSFER = Duration.ofSeconds(7);

  interface Procedure {
    /** Returns a value for each quantity. */
    List<Double> run(TimedConnection connection) throws IOException;
  }

  String name() {
    return quantities.get(0).name();
  }

  static List<CalibrationStep> of(LinkProfile profile) {
    List<CalibrationStep> steps = new ArrayList<>();
    steps.add(roundTrip(profile));
    steps.add(
        rate("down", profile, profile.down(), size -> new RequestSizes(RequestSizes.HEADER, size)));
    steps.add(rate("up", profile, profile.up(), size -> new RequestSizes(size, 0)));
    for (int size = 2_000; size <= 2_000_000; size *= 10) {
      if (size == 2_000 || profile.down().nanosFor(size) < LONGEST_TRANSFER.toNanos()) {
        steps.add(transfer(size));
      }
    }
    return steps;
  }

  /**
   * The median round-trip time of tiny exchanges on an open connection, minus their transmission
   * time.
   */
  private static CalibrationStep roundTrip(LinkProfile profile) {
    RequestSizes ping = new RequestSizes(RequestSizes.HEADER, 1);
    long onTheAir =
        profile.up().nanosFor(Frames.onTheWire(ping.up()))
            + profile.down().nanosFor(Frames.onTheWire(ping.down()));
    Quantity quantity = new Quantity("rtt", "ms", profile.roundTrip().toNanos() / 1e6);
    return new CalibrationStep(
        List.of(quantity),
        connection -> {
          connection.time(ping);
          double[] times = new double[PINGS];
          for (int i = 0; i < PINGS; i++) {
            times[i] = (connection.time(ping)[0] - onTheAir) / 1e6;
          }
          return List.of(Calibration.median(times));
        });
  }

  /**
   * The rate that TCP reaches in the second of two transfers, the first of which covers slow start.
   */
  private static CalibrationStep rate(
      String name, LinkProfile profile, Rate rate, IntFunction<RequestSizes> exchange) {
    double seconds = Math.max(1, 4 * profile.roundTrip().toNanos() / 1e9);
    long segments = Math.round(rate.bitsPerSecond() / 8 * seconds / Frames.FULL);
    int size = (int) Math.max(10, Math.min(20_000, segments)) * Frames.SEGMENT;
    return new CalibrationStep(
        List.of(new Quantity(name, "kbit/s", rate.bitsPerSecond() / 1e3)),
        connection -> {
          long[] times = connection.time(exchange.apply(size), exchange.apply(size));
          return List.of(Frames.onTheWire(size) * 8e6 / Math.max(1, times[1] - times[0]));
        });
  }

  /**
   * The time from connecting to the last byte, and for small sizes that of a second transfer on the
   * same connection.
   */
  private static CalibrationStep transfer(int size) {
    List<Quantity> quantities = new ArrayList<>();
    quantities.add(new Quantity(new Bytes(size).toString(), "ms", null));
    if (size <= 20_000) {
      quantities.add(new Quantity(new Bytes(size) + " again", "ms", null));
    }
    return new CalibrationStep(
        quantities,
        connection -> {
          List<Double> millis = new ArrayList<>();
          while (millis.size() < quantities.size()) {
            millis.add(connection.time(new RequestSizes(GET, size))[0] / 1e6);
          }
          return millis;
        });
  }
}
