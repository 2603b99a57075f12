package org.hoardlab.protocol;

import org.hoardlab.protocol.backhaul.Signal;

/** Carries signals between agents, in order. One for an agent that is down is lost. */
public interface Backhaul {
  void send(String to, Signal signal);
}
