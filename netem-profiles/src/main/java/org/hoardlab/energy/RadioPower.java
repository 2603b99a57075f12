package org.hoardlab.energy;

import java.time.Duration;

/**
 * The power that one radio draws. The methods give the power above the idle level, which the radio
 * draws even without any transfer. Impossible values are refused with an {@link
 * IllegalArgumentException} worded for users.
 */
public sealed interface RadioPower {
  double sendingWatts();

  /** The power while the radio receives or waits for an answer. */
  double receivingWatts();

  default double joulesPerMegabitUp() {
    return 0;
  }

  default double joulesPerMegabitDown() {
    return 0;
  }

  /**
   * The promotion that a transfer needs after the radio has been quiet for the given nanoseconds.
   */
  default Phase promotionAfter(long quiet) {
    return Phase.NONE;
  }

  /** The energy of that promotion, including any later phase during which data already flows. */
  default double promotionJoules(long quiet) {
    return promotionAfter(quiet).joules();
  }

  /** The tail energy in the given nanoseconds after a transfer. */
  default double tailJoules(long quiet) {
    return 0;
  }

  /** A radio that sleeps whenever it has nothing to do (§6.2 of Bürklen 2007). In watts. */
  record Linear(double receive, double send, double sleep) implements RadioPower {
    public Linear {
      require(sleep >= 0, "a power cannot be negative");
      require(receive >= sleep && send >= sleep, "sleep cannot take more than receive or send");
    }

    @Override
    public double sendingWatts() {
      return send - sleep;
    }

    @Override
    public double receivingWatts() {
      return receive - sleep;
    }
  }

  /**
   * A UMTS radio, which transfers in the state DCH and falls through FACH to idle.
   *
   * @param dch the power in DCH, and how long the radio stays there after a transfer
   * @param fach the power in FACH, and how long the radio stays there after DCH
   */
  record UmtsRrc(Phase dch, Phase fach, Phase idleToDch, Phase fachToDch) implements RadioPower {
    @Override
    public double sendingWatts() {
      return dch.watts();
    }

    @Override
    public double receivingWatts() {
      return dch.watts();
    }

    @Override
    public Phase promotionAfter(long quiet) {
      long afterDch = quiet - dch.duration().toNanos();
      if (afterDch <= 0) {
        return Phase.NONE;
      }
      return afterDch <= fach.duration().toNanos() ? fachToDch : idleToDch;
    }

    @Override
    public double tailJoules(long quiet) {
      return dch.joulesWithin(quiet) + fach.joulesWithin(quiet - dch.duration().toNanos());
    }
  }

  /**
   * An LTE or 5G radio, whose power grows with its throughput.
   *
   * @param transfer watts during any transfer
   * @param perMbitUp further watts for each Mbit/s sent, which is joules for each megabit
   * @param carrier adding the 5G carrier after a promotion, while data flows
   */
  record Lte(
      double transfer,
      double perMbitUp,
      double perMbitDown,
      Phase promotion,
      Phase tail,
      Phase carrier)
      implements RadioPower {
    public Lte {
      require(transfer >= 0 && perMbitUp >= 0 && perMbitDown >= 0, "a power cannot be negative");
    }

    public Lte(double transfer, double perMbitUp, double perMbitDown, Phase promotion, Phase tail) {
      this(transfer, perMbitUp, perMbitDown, promotion, tail, Phase.NONE);
    }

    @Override
    public double promotionJoules(long quiet) {
      return quiet <= tail.duration().toNanos() ? 0 : promotion.joules() + carrier.joules();
    }

    @Override
    public double sendingWatts() {
      return transfer;
    }

    @Override
    public double receivingWatts() {
      return transfer;
    }

    @Override
    public double joulesPerMegabitUp() {
      return perMbitUp;
    }

    @Override
    public double joulesPerMegabitDown() {
      return perMbitDown;
    }

    @Override
    public Phase promotionAfter(long quiet) {
      return quiet <= tail.duration().toNanos() ? Phase.NONE : promotion;
    }

    @Override
    public double tailJoules(long quiet) {
      return tail.joulesWithin(quiet);
    }
  }

  /** A WLAN radio that stays active for a while after each transfer. In watts. */
  record Wlan(double active, double standby, Duration tail) implements RadioPower {
    public Wlan {
      require(standby >= 0 && !tail.isNegative(), "a duration or a power cannot be negative");
      require(active >= standby, "standby cannot take more than active");
    }

    @Override
    public double sendingWatts() {
      return active - standby;
    }

    @Override
    public double receivingWatts() {
      return active - standby;
    }

    @Override
    public double tailJoules(long quiet) {
      return new Phase(tail, active - standby).joulesWithin(quiet);
    }
  }

  /**
   * A WLAN radio that takes time to wake, at the power of receiving. It stays on through any pause
   * that is no longer than its wake-up time.
   */
  record Waking(RadioPower radio, Duration wake) implements RadioPower {
    @Override
    public double sendingWatts() {
      return radio.sendingWatts();
    }

    @Override
    public double receivingWatts() {
      return radio.receivingWatts();
    }

    @Override
    public Phase promotionAfter(long quiet) {
      boolean inTail = radio instanceof Wlan wlan && quiet <= wlan.tail().toNanos();
      return inTail || quiet <= wake.toNanos() ? Phase.NONE : new Phase(wake, receivingWatts());
    }

    @Override
    public double tailJoules(long quiet) {
      return quiet <= wake.toNanos()
          ? new Phase(wake, receivingWatts()).joulesWithin(quiet)
          : radio.tailJoules(quiet);
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
