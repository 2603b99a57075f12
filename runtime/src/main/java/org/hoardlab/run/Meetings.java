package org.hoardlab.run;

import java.util.List;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Ports;

/**
 * When each device is at which station. No instance exists.
 *
 * @deprecated It remains only so that code for release 0.2.0 compiles.
 */
@Deprecated
public abstract class Meetings {
  /** One stay of a device in a station's range. */
  public record Meeting(String station, long from, long until) {}

  private Meetings() {}

  public abstract List<Meeting> of(String device);

  public abstract Agent directory(String device, Ports ports);
}
