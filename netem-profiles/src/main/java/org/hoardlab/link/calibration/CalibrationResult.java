package org.hoardlab.link.calibration;

import org.jspecify.annotations.Nullable;

/** One quantity of a link, as the model predicts it and as sockets measured it. */
public record CalibrationResult(Quantity quantity, double model, double measured) {
  /**
   * A measured quantity.
   *
   * @param configured the value in the link profile, if the profile has such a field
   */
  public record Quantity(String name, String unit, @Nullable Double configured) {}
}
