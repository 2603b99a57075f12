package org.hoardlab.emulation;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.PeerList;
import org.hoardlab.protocol.control.Ready;

/** The nodes that are ready for one trial, with their endpoints. Sends that trial's messages. */
final class TrialPeers {
  private final NodeRegistry registry;
  private final int trial;
  private final Map<Integer, Ready> ready = new TreeMap<>();

  TrialPeers(NodeRegistry registry, int trial) {
    this.registry = registry;
    this.trial = trial;
  }

  void add(int node, Ready endpoints) {
    ready.put(node, endpoints);
  }

  void remove(int node) {
    ready.remove(node);
  }

  Set<Integer> nodes() {
    return ready.keySet();
  }

  /** Tells each node where all the others are. */
  void sendPeerList() {
    PeerList.Builder peers = PeerList.newBuilder();
    ready.forEach(
        (node, endpoints) ->
            peers.putNodes(
                node,
                PeerList.Entry.newBuilder()
                    .setChannel(registry.channelOf(node))
                    .setReady(endpoints)
                    .build()));
    sendToAll(Control.newBuilder().setPeerList(peers));
  }

  void sendToAll(Control.Builder message) {
    nodes().forEach(node -> send(node, message));
  }

  void send(int node, Control.Builder message) {
    registry.send(node, message.setTrial(trial));
  }
}
