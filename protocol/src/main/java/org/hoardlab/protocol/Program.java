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

    /** Ends one {@link #begin}, and returns whether the radio is now idle. */
    boolean end(long time);
  }

  /** Wraps the device's radios, so that the program's packets use whichever links are up. */
  Radio follow(Radio radio);

  /**
   * Starts the program. {@code whenEnded} runs on the device's thread after the program has ended.
   */
  void start(RadioActivity cellular, RadioActivity wlan, Runnable whenEnded);

  /** Ends the program and all its child processes, by force if they do not end soon. */
  void stop();
}
