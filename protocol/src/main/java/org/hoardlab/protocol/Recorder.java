package org.hoardlab.protocol;

import org.hoardlab.protocol.measure.Measurement;

/** Takes an agent's measurements. */
public interface Recorder {
  void record(Measurement measurement);
}
