package org.hoardlab.link;

import static org.hoardlab.link.WifiMode.Modulation.DSSS;
import static org.hoardlab.link.WifiMode.Modulation.HT;
import static org.hoardlab.link.WifiMode.Modulation.OFDM;
import static org.hoardlab.link.WifiMode.Modulation.OFDM_5GHZ;
import static org.hoardlab.link.WifiMode.Modulation.VHT;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The timing and the modes of one version of 802.11. Each sensitivity is the signal at which the
 * IdealWifiManager of ns-3.37 gives up that mode, because it loses one bit in a million.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
public enum WifiStandard {
  B(
      20_000,
      50_000,
      31,
      List.of(
          new WifiMode(DSSS, 11, -86.01),
          new WifiMode(DSSS, 5.5, -89.02),
          new WifiMode(DSSS, 2, -91.48),
          new WifiMode(DSSS, 1, -96.21))),
  G(
      9_000,
      28_000,
      15,
      List.of(
          new WifiMode(OFDM, 54, -75.25),
          new WifiMode(OFDM, 48, -76.51),
          new WifiMode(OFDM, 36, -80.91),
          new WifiMode(OFDM, 24, -84.00),
          new WifiMode(OFDM, 18, -87.39),
          new WifiMode(OFDM, 12, -89.90),
          new WifiMode(OFDM, 9, -90.57),
          new WifiMode(OFDM, 6, -92.91))),
  /** With a channel of 20 MHz, one stream and the long guard interval. */
  N(
      9_000,
      37_000,
      15,
      List.of(
          new WifiMode(HT, 65, -73.60),
          new WifiMode(HT, 58.5, -75.25),
          new WifiMode(HT, 52, -76.51),
          new WifiMode(HT, 39, -80.91),
          new WifiMode(HT, 26, -84.00),
          new WifiMode(HT, 19.5, -87.39),
          new WifiMode(HT, 13, -89.90),
          new WifiMode(HT, 6.5, -92.91))),
  /** At 5 GHz, with a channel of 80 MHz, one stream and the long guard interval. */
  AC(
      9_000,
      43_000,
      15,
      List.of(
          new WifiMode(VHT, 390, -62.45),
          new WifiMode(VHT, 351, -63.83),
          new WifiMode(VHT, 292.5, -67.58),
          new WifiMode(VHT, 263.25, -69.23),
          new WifiMode(VHT, 234, -70.49),
          new WifiMode(VHT, 175.5, -74.89),
          new WifiMode(VHT, 117, -77.98),
          new WifiMode(VHT, 87.75, -81.37),
          new WifiMode(VHT, 58.5, -83.88),
          new WifiMode(VHT, 29.25, -86.89)));

  /** The largest contention window, in slots. */
  public static final int WIDEST_WINDOW = 1_023;

  /** How often a frame is sent before it is given up. */
  public static final int ATTEMPTS = 7;

  private static final int ACK = 14;
  private static final int BLOCK_ACK = 32;

  /** What a frame has more than an Ethernet frame of the same packet. */
  private static final int HEADER = 22;

  private static final int QOS_HEADER = 2;
  private static final int DELIMITER = 4;
  private static final int AGGREGATE_FRAMES = 64;
  private static final int AGGREGATE_BYTES = 65_535;
  private static final long AGGREGATE_NANOS = 5_484_000;

  private static final Map<WifiStandard, List<WifiMode>> BROADCAST_MODES =
      Stream.of(values())
          .collect(Collectors.toUnmodifiableMap(own -> own, WifiStandard::withOlderModes));

  private final long slot;
  private final long difs;
  private final int window;
  private final List<WifiMode> modes;

  WifiStandard(long slot, long difs, int window, List<WifiMode> modes) {
    this.slot = slot;
    this.difs = difs;
    this.window = window;
    this.modes = modes;
  }

  /** In nanoseconds. */
  public long slot() {
    return slot;
  }

  /** For how many nanoseconds the medium must be idle before a sender counts slots. */
  public long difs() {
    return difs;
  }

  /** A sender first waits from 0 to this many slots. */
  public int window() {
    return window;
  }

  /** Those that a device uses, the fastest first. A device's mode is its place in this list. */
  public List<WifiMode> modes() {
    return modes;
  }

  /**
   * Those that a station can broadcast in: its own, and those of the older standards in its band.
   */
  public List<WifiMode> broadcastModes() {
    return Objects.requireNonNull(BROADCAST_MODES.get(this));
  }

  /** The most frames that go in one transmission, as an A-MPDU. */
  public int mostFrames() {
    return aggregates() ? AGGREGATE_FRAMES : 1;
  }

  /** The bytes that a frame adds to a transmission, given its size on Ethernet. */
  public int bytesOnAir(int ethernetBytes) {
    int frame = ethernetBytes + HEADER;
    return aggregates() ? (DELIMITER + QOS_HEADER + frame + 3) / 4 * 4 : frame;
  }

  /** Whether one transmission may hold that many frames, of that many bytes together. */
  public boolean fits(WifiMode mode, int frames, int bytes) {
    return frames <= mostFrames()
        && bytes <= AGGREGATE_BYTES
        && mode.frameNanos(bytes) <= AGGREGATE_NANOS;
  }

  /** The most bytes that fit into one transmission in that mode. */
  public int mostBytes(WifiMode mode) {
    int most = 0;
    for (int step = (AGGREGATE_BYTES + 1) / 2; step > 0; step /= 2) {
      most += fits(mode, 1, most + step) ? step : 0;
    }
    return most;
  }

  /** How long such a transmission takes, up to the end of its acknowledgement. */
  public long exchangeNanos(WifiMode mode, int frames, int bytes) {
    return mode.frameNanos(bytes) + sifs() + mode.ackNanos(frames > 1 ? BLOCK_ACK : ACK);
  }

  /** How many decibels its band loses in the first metre. */
  double firstMetreLoss() {
    return this == AC ? 46.68 : 40.05;
  }

  private long sifs() {
    return this == AC ? 16_000 : 10_000;
  }

  private boolean aggregates() {
    return this == N || this == AC;
  }

  /** 802.11a has the modes of g, at 5 GHz. */
  private List<WifiMode> withOlderModes() {
    Stream<WifiMode> older =
        this == AC
            ? G.modes.stream().map(it -> new WifiMode(OFDM_5GHZ, it.megabits(), it.sensitivity()))
            : Stream.of(values())
                .filter(it -> it.compareTo(this) < 0)
                .flatMap(it -> it.modes.stream());
    return Stream.concat(older, modes.stream()).toList();
  }
}
