package org.hoardlab.programs.packet;

import java.io.Closeable;
import java.io.IOException;
import org.hoardlab.protocol.measure.Transfer;

/** Takes the packets that a device sends and receives. */
public interface Capture extends Closeable {
  Capture NONE = (radio, time, packet) -> {};

  /** Adds a packet, at a time in nanoseconds of the scenario. */
  void add(Transfer.Radio radio, long time, Packet packet);

  @Override
  default void close() throws IOException {}
}
