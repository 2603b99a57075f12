package org.hoardlab.protocol;

import org.hoardlab.protocol.backhaul.Signal;

/**
 * The {@link Bus}, by the name under which release 0.2.0 offers it to backends. The package of its
 * signals has that name too. A station's backhaul is a {@link BackhaulLink}.
 */
public interface Backhaul extends Bus {
  @Override
  void send(String to, Signal signal);
}
