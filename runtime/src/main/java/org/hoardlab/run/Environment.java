package org.hoardlab.run;

import java.util.Optional;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.random.Seed;
import org.hoardlab.run.Topology.LinkSpec;

/**
 * What a backend offers one agent. The agent takes the ports that it needs during its construction.
 */
public interface Environment {
  Ports ports();

  /** The radios of a {@link AgentSpec.Role#MOBILE} agent. */
  default Radio radio(Optional<LinkSpec> cellular) {
    return radio(cellular.map(LinkSpec::profile), cellular.map(LinkSpec::seed).orElse(new Seed(0)));
  }

  /**
   * Serves backends that were written for release 0.2.0.
   *
   * @deprecated Implement {@link #radio(Optional)}.
   */
  @Deprecated
  default Radio radio(Optional<LinkProfile> cellular, Seed seed) {
    throw new UnsupportedOperationException("this backend takes its links from the topology");
  }

  /** The WLAN of an {@link AgentSpec.Role#ACCESS_POINT}. */
  default Transmitter wlan(LinkSpec link) {
    return wlan(link.profile(), link.seed());
  }

  /**
   * Serves backends that were written for release 0.2.0.
   *
   * @deprecated Implement {@link #wlan(LinkSpec)}.
   */
  @Deprecated
  default Transmitter wlan(LinkProfile profile, Seed seed) {
    throw new UnsupportedOperationException("this backend takes its links from the topology");
  }

  /** The link of an {@link AgentSpec.Role#ACCESS_POINT} to the origin server. */
  default BackhaulLink backhaul(LinkSpec link) {
    throw new UnsupportedOperationException("this backend has no backhauls");
  }

  /**
   * Registers the handler for all links whose server is this agent. The handler runs on the agent's
   * thread.
   */
  default void serve(RequestHandler handler) {}

  /** The program of a mobile agent whose group runs one. */
  default Program program() {
    throw new UnsupportedOperationException("this backend cannot run programs");
  }

  /** Storage that outlives the agent and its node. */
  Journal journal();

  /**
   * A mobile agent calls this once, when it is done. The trial ends when all mobile agents are
   * done.
   */
  void done();
}
