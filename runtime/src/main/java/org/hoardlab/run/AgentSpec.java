package org.hoardlab.run;

import java.util.OptionalInt;
import java.util.function.Function;
import org.hoardlab.protocol.Agent;

/**
 * One agent of a trial, as a backend needs to know it.
 *
 * @param group the name by which the scenario may place it together with others
 * @param proxy the port on which a real browser uses it; the agent is then {@link Browsable}
 * @param factory makes it, once, on the node that hosts it
 */
public record AgentSpec(
    String name, String group, Role role, OptionalInt proxy, Function<Environment, Agent> factory) {
  /** An agent's place in the network. */
  public enum Role {
    /** It is on the backhaul only. */
    SERVICE,
    /** It has a WLAN of its own. */
    ACCESS_POINT,
    /** It has radios, and keeps its state in memory only. */
    MOBILE
  }

  AgentSpec(String name, Role role, Function<Environment, Agent> factory) {
    this(name, name, role, OptionalInt.empty(), factory);
  }
}
