package org.hoardlab.energy;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hoardlab.link.LinkProfile;

/** The power that a device's two radios draw, from a named model or from a user's own values. */
public record PowerModel(RadioPower cellular, RadioPower wlan) {
  /** Table 6.1 of Bürklen 2007. */
  public static final PowerModel LINEAR =
      new PowerModel(new RadioPower.Linear(0.5, 2.8, 0.1), new RadioPower.Linear(0.9, 1.4, 0.05));

  /** ARO's "Default WiFi", whose powers are the Samsung Captivate's. */
  private static final RadioPower ARO_WLAN =
      new RadioPower.Wlan(0.403, 0.02, Duration.ofMillis(250));

  /** The Samsung Captivate's 3G profile in AT&amp;T's Application Resource Optimizer (ARO). */
  public static final PowerModel UMTS_RRC =
      new PowerModel(
          new RadioPower.UmtsRrc(
              new Phase(Duration.ofSeconds(4), 1.02),
              new Phase(Duration.ofSeconds(10), 0.40),
              new Phase(Duration.ofMillis(2_000), 0.51),
              new Phase(Duration.ofMillis(1_500), 0.71)),
          ARO_WLAN);

  /** ARO's "Default LTE Device", which names no phone. */
  public static final PowerModel LTE =
      new PowerModel(
          new RadioPower.Lte(
              1.2,
              0.43839,
              0.05197,
              new Phase(Duration.ofMillis(260), 1.21),
              new Phase(Duration.ofSeconds(10), 1.06)),
          ARO_WLAN);

  /**
   * The power of an active radio. Narayanan et al. give it only for the whole phone, so this is the
   * power that they measured while the radio adds the 5G carrier.
   */
  private static final double ACTIVE_2021 = 0.70;

  /** The 4G radio of Narayanan et al., "A Variegated Look at 5G in the Wild". */
  private static final PowerModel LTE_2021 =
      new PowerModel(
          new RadioPower.Lte(
              ACTIVE_2021,
              0.0767,
              0.0115,
              new Phase(Duration.ofMillis(265), ACTIVE_2021),
              new Phase(Duration.ofMillis(10_200), 0.178)),
          ARO_WLAN);

  /** The same paper's low-band 5G on a 4G core. */
  private static final PowerModel NR =
      new PowerModel(
          new RadioPower.Lte(
              ACTIVE_2021,
              0.0322,
              0.0115,
              new Phase(Duration.ofMillis(210), ACTIVE_2021),
              new Phase(Duration.ofMillis(10_400), 0.260),
              new Phase(Duration.ofMillis(1_440), 0.70)),
          ARO_WLAN);

  /** This model with the time that the WLAN radio takes to wake on that link. */
  public PowerModel on(Optional<LinkProfile> link) {
    Duration wake = link.map(it -> it.access().wake()).orElse(Duration.ZERO);
    return wake.isZero() ? this : new PowerModel(cellular, new RadioPower.Waking(wlan, wake));
  }

  public static List<String> names() {
    return List.of("linear", "umts-rrc", "lte", "lte-2021", "5g");
  }

  public static Optional<PowerModel> named(String name) {
    int index = names().indexOf(name);
    return index < 0
        ? Optional.empty()
        : Optional.of(List.of(LINEAR, UMTS_RRC, LTE, LTE_2021, NR).get(index));
  }
}
