package org.hoardlab.link;

/** A frame's time on a link in the form that netem takes: so much a byte, and so much a frame. */
public record FrameCost(double nanosPerByte, double nanosPerFrame) {
  /** The frame cost of the profile's downlink, for a device in that mode. */
  public static FrameCost of(LinkProfile profile, int mode) {
    if (profile.wifi().isEmpty()) {
      return new FrameCost(8e9 / profile.down().bitsPerSecond(), 0);
    }
    double perByte =
        8e9 / profile.wifi().get().mode(mode).rate().bitsPerSecond() / (1 - profile.loss());
    // TCP sends one ACK for two segments. The airtime that their bytes do not explain is divided
    // equally among those frames.
    double bytes = Frames.FULL + Frames.TCP_HEADERS / 2.0;
    return new FrameCost(
        perByte, ((double) profile.downloadNanos(Frames.SEGMENT, mode) - bytes * perByte) / 1.5);
  }

  public double nanosFor(int bytes) {
    return nanosPerFrame + bytes * nanosPerByte;
  }
}
