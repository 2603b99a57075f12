package org.hoardlab.run;

import java.util.OptionalInt;
import java.util.function.Function;
import org.hoardlab.protocol.Agent;

/**
 * Describes one agent of a trial to a backend.
 *
 * @param group the name by which the scenario may place the agent together with others
 * @param proxy the port on which a real browser uses the agent, which is then {@link Browsable}
 * @param factory makes the agent, once, on the node that hosts it
 */
public record AgentSpec(
    String name, String group, Role role, OptionalInt proxy, Function<Environment, Agent> factory) {
  /** An agent's place in the network. */
  public enum Role {
    /** An agent without a radio, such as the directory. */
    SERVICE,
    /** An agent with a WLAN of its own. */
    ACCESS_POINT,
    /** An agent that has radios, and keeps its state in memory only. */
    MOBILE
  }

  AgentSpec(String name, Role role, Function<Environment, Agent> factory) {
    this(name, name, role, OptionalInt.empty(), factory);
  }
}
