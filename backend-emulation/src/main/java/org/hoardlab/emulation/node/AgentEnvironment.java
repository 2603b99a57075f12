package org.hoardlab.emulation.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.emulation.node.radio.RadioPlane;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.run.Environment;
import org.hoardlab.run.Topology.LinkSpec;

/**
 * Connects one agent to its node's clock, links, programs and journals.
 *
 * @param radios starts the node's shaper on first use, so a node without links needs no shaper
 * @param whenDone tells the orchestrator that the agent, a device, has finished
 */
record AgentEnvironment(
    String name,
    AgentHost host,
    ScaledClock time,
    SignalRouter signals,
    Supplier<RadioPlane> radios,
    Optional<NodePrograms> programs,
    StationJournals journals,
    Recorder recorder,
    Runnable whenDone)
    implements Environment {
  @Override
  public Ports ports() {
    return new Ports(name, host, (to, signal) -> signals.send(name, to, signal), recorder);
  }

  @Override
  public Radio radio(Optional<LinkSpec> cellular) {
    return radios.get().forDevice(name, cellular, host);
  }

  @Override
  public Transmitter wlan(LinkSpec link) {
    return radios.get().forStation(link, host);
  }

  @Override
  public BackhaulLink backhaul(LinkSpec link) {
    return radios.get().backhaul(link, host);
  }

  @Override
  public void serve(RequestHandler handler) {
    radios.get().serve(name, host, handler, time::isSet);
  }

  @Override
  public Program program() {
    try {
      return programs.orElseThrow().plane().addProgram(name, host::post);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  @Override
  public Journal journal() {
    return journals.open(name);
  }

  @Override
  public void done() {
    whenDone.run();
  }
}
