package org.hoardlab.run;

import java.util.Optional;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.random.Seed;

/** What a backend offers one agent. The agent takes the ports that it needs as it is made. */
public interface Environment {
  Ports ports();

  /** The radios of a {@link AgentSpec.Role#MOBILE} agent, with a cellular link of that profile. */
  Radio radio(Optional<LinkProfile> cellular, Seed seed);

  /** The WLAN of an {@link AgentSpec.Role#ACCESS_POINT}, whose agent must be a {@link Server}. */
  Transmitter wlan(LinkProfile profile, Seed seed);

  /** Storage that outlives the agent and its node. */
  Journal journal();

  /** A mobile agent calls this once, when it is done. The trial ends when all are. */
  void done();
}
