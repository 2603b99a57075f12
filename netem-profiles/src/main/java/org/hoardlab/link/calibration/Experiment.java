package org.hoardlab.link.calibration;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.calibration.Figure.Quantity;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;

/** Something to do on a fresh link, and the quantities that it yields. */
record Experiment(List<Quantity> quantities, Procedure procedure) {
  private static final int GET = 320;
  private static final int PINGS = 8;
  private static final Duration LONGEST_TRANSFER = Duration.ofSeconds(7);

  interface Procedure {
    /** Returns a value for each quantity. */
    List<Double> run(Trial trial) throws IOException;
  }

  String name() {
    return quantities.get(0).name();
  }

  static List<Experiment> of(LinkProfile profile) {
    List<Experiment> experiments = new ArrayList<>();
    experiments.add(roundTrip(profile));
    experiments.add(
        rate("down", profile, profile.down(), size -> new Exchange(Exchange.HEADER, size)));
    experiments.add(rate("up", profile, profile.up(), size -> new Exchange(size, 0)));
    for (int size = 2_000; size <= 2_000_000; size *= 10) {
      if (size == 2_000 || profile.down().nanosFor(size) < LONGEST_TRANSFER.toNanos()) {
        experiments.add(transfer(size));
      }
    }
    return experiments;
  }

  /** The median of tiny exchanges on an open connection, less their time on the air. */
  private static Experiment roundTrip(LinkProfile profile) {
    Exchange ping = new Exchange(Exchange.HEADER, 1);
    long onTheAir =
        profile.up().nanosFor(Frames.onTheWire(ping.up()))
            + profile.down().nanosFor(Frames.onTheWire(ping.down()));
    Quantity quantity = new Quantity("rtt", "ms", profile.roundTrip().toNanos() / 1e6);
    return new Experiment(
        List.of(quantity),
        trial -> {
          trial.time(ping);
          double[] times = new double[PINGS];
          for (int i = 0; i < PINGS; i++) {
            times[i] = (trial.time(ping)[0] - onTheAir) / 1e6;
          }
          return List.of(Calibration.median(times));
        });
  }

  /** What TCP reaches in the second of two transfers, the first of which covers slow start. */
  private static Experiment rate(
      String name, LinkProfile profile, Rate rate, IntFunction<Exchange> exchange) {
    double seconds = Math.max(1, 4 * profile.roundTrip().toNanos() / 1e9);
    long segments = Math.round(rate.bitsPerSecond() / 8 * seconds / Frames.FULL);
    int size = (int) Math.max(10, Math.min(20_000, segments)) * Frames.SEGMENT;
    return new Experiment(
        List.of(new Quantity(name, "kbit/s", rate.bitsPerSecond() / 1e3)),
        trial -> {
          long[] times = trial.time(exchange.apply(size), exchange.apply(size));
          return List.of(Frames.onTheWire(size) * 8e6 / Math.max(1, times[1] - times[0]));
        });
  }

  /** From connecting to the last byte, and for the small sizes once more on that connection. */
  private static Experiment transfer(int size) {
    List<Quantity> quantities = new ArrayList<>();
    quantities.add(new Quantity(new Bytes(size).toString(), "ms", null));
    if (size <= 20_000) {
      quantities.add(new Quantity(new Bytes(size) + " again", "ms", null));
    }
    return new Experiment(
        quantities,
        trial -> {
          List<Double> millis = new ArrayList<>();
          while (millis.size() < quantities.size()) {
            millis.add(trial.time(new Exchange(GET, size))[0] / 1e6);
          }
          return millis;
        });
  }
}
