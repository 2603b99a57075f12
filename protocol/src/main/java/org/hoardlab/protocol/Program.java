package org.hoardlab.protocol;

/** A user's own program on a device. Its packets use the links that the device's radios are on. */
public interface Program {
  /**
   * The power state of one radio, which packets share with the device's own transfers. Any thread
   * may call it.
   */
  interface RadioActivity {
    /** Notes that the radio is needed, and returns the nanoseconds until it is ready. */
    long begin(long now);

    /** Ends one {@link #begin}, and tells whether the radio has nothing else to do. */
    boolean end(long time);
  }

  /** The same radios, which now also tell the program's packets which links are up. */
  Radio follow(Radio radio);

  /** Starts it. The action runs on the device's thread when it has ended. */
  void start(RadioActivity cellular, RadioActivity wlan, Runnable whenEnded);

  /** Ends it and all its children, by force if they do not end soon. */
  void stop();
}
