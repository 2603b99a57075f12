package org.hoardlab.protocol;

import org.hoardlab.protocol.backhaul.Signal;

/**
 * Carries signals between agents, in order and unshaped. A signal to an agent that is down is lost.
 */
public interface Bus {
  void send(String to, Signal signal);
}
