package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.hoardlab.emulation.cluster.ReliableChannel;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.emulation.node.agent.Placement;
import org.hoardlab.emulation.node.monitoring.NetworkIncidents;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Envelope;
import org.hoardlab.protocol.control.PeerList;

/**
 * Carries the signals of the agents' bus: directly within this node, and over the cluster to
 * others.
 */
final class SignalRouter {
  private final ReliableChannel channel;
  private final int trial;
  private final Placement placement;
  private final Map<String, AgentHost> hosts;
  private final NetworkIncidents incidents;
  private volatile PeerList peers = PeerList.getDefaultInstance();

  /** The map gives the host of each of this node's agents, by agent name. */
  SignalRouter(
      ReliableChannel channel,
      int trial,
      Placement placement,
      Map<String, AgentHost> hosts,
      NetworkIncidents incidents) {
    this.channel = channel;
    this.trial = trial;
    this.placement = placement;
    this.hosts = hosts;
    this.incidents = incidents;
  }

  /** Takes a new list of nodes, and stops sending to the nodes that are no longer listed. */
  void setPeers(PeerList next) {
    List<String> before = channels(peers);
    List<String> present = channels(next);
    peers = next;
    before.stream().filter(peer -> !present.contains(peer)).forEach(channel::forget);
  }

  /** The path of the channel of the node that hosts the agent. */
  String channelOf(String agent) {
    return peers.getNodesOrThrow(placement.nodeOf(agent)).getChannel();
  }

  /**
   * The sender counts as busy until the receiver has the signal, so the clock cannot jump
   * meanwhile.
   */
  void send(String from, String to, Signal signal) {
    AgentHost local = hosts.get(to);
    PeerList.Entry peer = peers.getNodesMap().get(placement.nodeOf(to));
    if (local != null) {
      local.deliver(from, signal);
    } else if (peer != null) {
      Envelope.Builder envelope = Envelope.newBuilder().setFrom(from).setTo(to).setSignal(signal);
      Runnable idle = requireNonNull(hosts.get(from)).busy();
      Runnable endWait = incidents.waitFor(placement.nodeOf(to));
      channel.send(
          peer.getChannel(),
          Control.newBuilder().setTrial(trial).setEnvelope(envelope),
          () -> {
            endWait.run();
            idle.run();
          });
    }
  }

  private static List<String> channels(PeerList peers) {
    return peers.getNodesMap().values().stream().map(PeerList.Entry::getChannel).toList();
  }
}
