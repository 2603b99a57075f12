package org.hoardlab.link.calibration;

import org.jspecify.annotations.Nullable;

/** One quantity of a link, as the model predicts it and as sockets measured it. */
public record CalibrationResult(Quantity quantity, double model, double measured) {
  /**
   * Something that is measured.
   *
   * @param configured what the profile says, if it is one of its fields
   */
  public record Quantity(String name, String unit, @Nullable Double configured) {}
}
