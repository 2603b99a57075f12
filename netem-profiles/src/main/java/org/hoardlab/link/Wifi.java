package org.hoardlab.link;

import java.util.Comparator;
import java.util.stream.Collectors;
import org.hoardlab.units.Rate;

/**
 * An 802.11 cell: how far each mode carries, and what traffic costs in airtime on average. The link
 * model plays each frame instead; the averages are for plans, and for netem.
 *
 * @param pathLoss the exponent by which the signal falls with distance
 * @param dtimPeriod broadcasts wait for every so many beacons; with 0 they are sent at once
 */
public record Wifi(WifiStandard standard, double pathLoss, int dtimPeriod) {
  /** A sender's power, in dBm. */
  private static final double POWER = 16.02;

  /** 100 time units of 1,024 µs, the usual beacon interval, in nanoseconds. */
  private static final long BEACON_INTERVAL = 102_400_000;

  /** How many broadcast frames wait for one DTIM beacon, as in Linux (AP_MAX_BC_BUFFER). */
  public static final int BROADCAST_BUFFER = 128;

  public Wifi {
    if (!(pathLoss >= 1.5 && pathLoss <= 10)) {
      throw new IllegalArgumentException("path-loss must be from 1.5 to 10; in free space it is 2");
    }
    if (dtimPeriod < 0 || dtimPeriod > 255) {
      throw new IllegalArgumentException("dtim must be from 0 to 255");
    }
  }

  /** A cell that sends broadcasts at once. */
  public Wifi(WifiStandard standard, double pathLoss) {
    this(standard, pathLoss, 0);
  }

  /** With the path loss of a built-up area. */
  public Wifi(WifiStandard standard) {
    this(standard, 3);
  }

  /** The standard's mode with that index, from 0 for the fastest. */
  public WifiMode mode(int mode) {
    return standard.modes().get(mode);
  }

  /** How many metres the mode carries. */
  public double reach(WifiMode mode) {
    return StrictMath.pow(
        10, (POWER - standard.firstMetreLoss() - mode.sensitivity()) / (10 * pathLoss));
  }

  /** How many metres the slowest mode carries. */
  public double reach() {
    return reach(mode(standard.modes().size() - 1));
  }

  /** The mode in which a station broadcasts at that rate. */
  public WifiMode broadcastMode(Rate rate) {
    for (WifiMode mode : standard.broadcastModes()) {
      if (Math.abs(mode.rate().bitsPerSecond() - rate.bitsPerSecond()) < 1) {
        return mode;
      }
    }
    String rates =
        standard.broadcastModes().stream()
            .sorted(Comparator.comparingDouble(WifiMode::megabits))
            .map(mode -> mode.rate().toString())
            .collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "this WLAN cannot broadcast at " + rate + "; it can at " + rates);
  }

  /** The time from one DTIM beacon to the next, or 0 if broadcasts do not wait for them. */
  public long dtimNanos() {
    return BEACON_INTERVAL * dtimPeriod;
  }

  /** The airtime of a broadcast, with the wait before it. */
  long broadcastNanos(WifiMode mode, int ethernetBytes) {
    return standard.difs()
        + Math.round(backoffNanos(0))
        + mode.frameNanos(standard.bytesOnAir(ethernetBytes));
  }

  long overheadNanos() {
    return standard.difs()
        + Math.round(backoffNanos(0))
        + standard.exchangeNanos(mode(0), 1, standard.bytesOnAir(0));
  }

  /** The airtime of one segment of a long TCP transfer, with its share of TCP's ACKs. */
  double segmentNanos(WifiMode mode, double loss) {
    int segment = standard.bytesOnAir(Frames.FULL);
    int frames = 1;
    while (standard.fits(mode, frames + 1, (frames + 1) * segment)) {
      frames++;
    }
    // TCP acknowledges every other segment. An aggregate is retried only in part, and at once.
    int acks = (frames + 1) / 2;
    int transmissions = frames == 1 ? 2 : 1;
    double data =
        standard.difs()
            + backoffNanos(frames == 1 ? loss : 0)
            + standard.exchangeNanos(mode, frames, frames * segment);
    // The receiver's backoff counts down during the sender's, so it adds no time, but the two
    // sometimes end in the same slot and collide.
    double answer =
        standard.difs()
            + standard.exchangeNanos(mode, acks, acks * standard.bytesOnAir(Frames.TCP_HEADERS));
    double collisions = data / (standard.window() + 1);
    return (transmissions * data + answer + collisions) / (transmissions * frames) / (1 - loss);
  }

  /** The mean wait before an attempt, given that each failure doubles the window. */
  private double backoffNanos(double loss) {
    double slots = 0;
    double attempts = 0;
    double chance = 1;
    for (int failures = 0; failures < WifiStandard.ATTEMPTS; failures++) {
      slots +=
          chance
              * Math.min(WifiStandard.WIDEST_WINDOW, ((standard.window() + 1) << failures) - 1)
              / 2;
      attempts += chance;
      chance *= loss;
    }
    return slots / attempts * (double) standard.slot();
  }
}
