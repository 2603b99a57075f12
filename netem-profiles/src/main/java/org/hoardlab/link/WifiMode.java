package org.hoardlab.link;

import org.hoardlab.units.Rate;

/**
 * An 802.11 modulation and rate.
 *
 * @param sensitivity the weakest signal at which it is used, in dBm
 */
public record WifiMode(Modulation modulation, double megabits, double sensitivity) {
  private static final long MICROSECOND = 1_000;

  /** The bits that OFDM puts before and after a frame. */
  private static final int SERVICE_AND_TAIL = 22;

  /** The pause that ends every OFDM frame at 2.4 GHz, in microseconds. */
  private static final int SIGNAL_EXTENSION = 6;

  /** The physical layers of 802.11b, g, n, a and ac. */
  public enum Modulation {
    DSSS(192),
    OFDM(20 + SIGNAL_EXTENSION),
    HT(36 + SIGNAL_EXTENSION),
    OFDM_5GHZ(20),
    VHT(40);

    /** The microseconds that a frame takes besides its bits. */
    private final int overhead;

    Modulation(int overhead) {
      this.overhead = overhead;
    }
  }

  public Rate rate() {
    return new Rate(megabits * 1e6);
  }

  /** How long a frame of that many bytes is on the air, with its preamble. */
  public long frameNanos(int bytes) {
    return frameNanos(modulation, megabits, bytes);
  }

  /**
   * The airtime of an acknowledgement, which uses the highest basic rate that is not above this
   * mode's.
   */
  public long ackNanos(int bytes) {
    double basicRate = megabits >= 24 ? 24 : megabits >= 12 ? 12 : 6;
    return switch (modulation) {
      case DSSS -> frameNanos(modulation, Math.min(2, megabits), bytes);
      case OFDM, HT -> frameNanos(Modulation.OFDM, basicRate, bytes);
      case OFDM_5GHZ, VHT -> frameNanos(Modulation.OFDM_5GHZ, basicRate, bytes);
    };
  }

  private static long frameNanos(Modulation modulation, double megabits, int bytes) {
    if (modulation == Modulation.DSSS) {
      return (modulation.overhead + (long) Math.ceil(8 * bytes / megabits)) * MICROSECOND;
    }
    // A symbol takes 4 microseconds.
    long symbols = (long) Math.ceil((SERVICE_AND_TAIL + 8 * bytes) / (4 * megabits));
    return (modulation.overhead + 4 * symbols) * MICROSECOND;
  }
}
