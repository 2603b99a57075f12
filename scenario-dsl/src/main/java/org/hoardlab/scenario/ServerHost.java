package org.hoardlab.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A host beyond the radio links, which devices' programs reach by its name.
 *
 * @param run the command that serves there
 * @param forward the ports of the node's loopback that appear as this host's
 * @param startup how long the command may take to listen
 */
public record ServerHost(
    String name, Optional<Command> run, List<Integer> forward, Duration startup) {}
